import { Hole, type Compile } from '../../engine/runtime/compiled-calls.js';
import { isArray } from '../../engine/values/arrays.js';
import { ArrayGap } from './gaps.js';
import type { HelperPage, Shortcuts, Style } from './page.js';
import { attributesOf, parametersOf, splitArguments, type Parameters } from './parameters.js';
import { Printout, type Sheet } from './sheet.js';
import { Stencil } from './stencil.js';

/** The one statement of an element's HTML. */
export interface Helper {
  /** How many of its first arguments are never the attributes. The default is 1. */
  reserved?: number;
  /** Any argument may be a hole or a gap, except that a hole in the first place holds a string or a number. */
  write(parameters: Parameters, sheet: Sheet): void;
}

export function printHelper(helper: Helper, args: unknown[], page: HelperPage): string {
  const sheet = new Printout(page);
  helper.write(parametersOf(args, helper.reserved), sheet);
  return sheet.html;
}

/** How to compile calls that reach the helper through this method of `tag`, and then through `inner`. */
export function compileHelper(helper: Helper, method: string, inner?: string): Compile {
  return (args) => {
    const { reserved = 1 } = helper;
    // It may be the attributes, or an argument.
    if (args.length > reserved && args.at(-1) instanceof Hole) return undefined;
    const [positional, named] = splitArguments(args, reserved);
    const first = positional[0] instanceof Hole ? positional[0].index : -1;
    const cut = (style: Style): Stencil | null => {
      const entries = Object.entries(named ?? {}).map(([name, value]) => [name, withGap(value)] as const);
      const parameters = {
        positional: positional.map(withGap),
        attributes: attributesOf(Object.fromEntries(entries)),
      };
      try {
        return new Stencil(style, (sheet) => helper.write(parameters, sheet));
      } catch {
        // The call is wrong, or is right only for some values.
        return null;
      }
    };
    const stencils: (Stencil | null | undefined)[] = [];

    return (render, values) => {
      const page = render.shortcuts as Shortcuts;
      if (!page.isBuiltIn(method) || (inner !== undefined && !page.isBuiltIn(inner))) return undefined;
      // Anything else may be the other call shape.
      if (first >= 0 && typeof values[first] !== 'string' && typeof values[first] !== 'number')
        return undefined;
      const style = page.doctype * 2 + (page.guardsAddresses ? 1 : 0);
      if (stencils[style] === undefined) stencils[style] = cut(page);
      return stencils[style]?.print(page, values);
    };
  };
}

export function withGap(argument: unknown): unknown {
  return isArray(argument) ? new ArrayGap(argument) : argument;
}
