import { Hole } from '../../engine/runtime/compiled-calls.js';
import type { Compile } from '../../engine/runtime/definition.js';
import { withGap } from './gaps.js';
import type { HelperPage, Shortcuts, Style } from './page.js';
import { attributesOf, parametersOf, splitArguments, type Parameters } from './parameters.js';
import { Printout, type Sheet } from './sheet.js';
import { Stencil } from './stencil.js';

/** The one statement of an element's HTML. */
export interface Helper {
  /** How many of its first arguments are never the attributes. The default is 1. */
  reserved?: number;
  /** In a compiled call, any argument may be a gap. */
  write(parameters: Parameters, sheet: Sheet): void;
}

export function printHelper(helper: Helper, args: unknown[], page: HelperPage): string {
  const sheet = new Printout(page);
  helper.write(parametersOf(args, helper.reserved), sheet);
  return sheet.html;
}

/** How to compile calls that reach the helper through this method of `tag`, which may pass them on to `inner`. */
export function compileHelper(helper: Helper, method: string, inner: string): Compile {
  return (args, before) => {
    const { reserved = 1 } = helper;
    // It may be the attributes, or an argument.
    if (args.length > reserved && mayBeArray(args.at(-1))) return undefined;
    const first = mayBeArray(args[0]) ? args[0].index : -1;
    const [positional, named] = splitArguments(args, reserved);
    const cut = (style: Style): Stencil | null => {
      const entries = Object.entries(named ?? {}).map(([name, value]) => [name, withGap(value)] as const);
      const attributes = attributesOf(Object.fromEntries(entries));
      try {
        return new Stencil(style, (sheet) => {
          sheet.write(before);
          helper.write({ positional: positional.map(withGap), attributes }, sheet);
        });
      } catch {
        // The call is wrong, or is right only for some values.
        return null;
      }
    };
    const byDoctype: (Stencil | null | undefined)[] = [];

    return (render, values) => {
      const page = render.shortcuts as Shortcuts;
      // An object there may be the other call shape.
      if (!page.hasOurs(method, inner) || (first >= 0 && typeof values[first] === 'object')) return undefined;
      const { doctype } = page;
      let stencil = byDoctype[doctype];
      if (stencil === undefined) stencil = byDoctype[doctype] = cut(page);
      return stencil?.print(page, values);
    };
  };
}

function mayBeArray(argument: unknown): argument is Hole {
  return argument instanceof Hole && argument.before === '';
}
