import { didYouMean } from '../../engine/errors/suggest.js';
import { VoltError } from '../../engine/errors/volt-error.js';
import { escapeHtml } from '../../engine/runtime/escape.js';
import { EchoedText, Markup } from '../../engine/runtime/markup.js';
import type { CallContext, Definitions } from '../../engine/runtime/registry.js';
import type { Render } from '../../engine/runtime/render.js';
import { text } from '../../engine/runtime/values.js';
import { VERSION } from '../../engine/version.js';
import { constantName } from './constants.js';
import { date } from './date.js';
import { dump } from './dump.js';

function content(this: CallContext): Markup {
  return (this as Render).content ?? new Markup('');
}

export function generalFunctions(
  constants: Map<string, unknown>,
  timezone: () => string | undefined,
): Definitions {
  return {
    /** In a layout, the view that it wraps. */
    content,
    get_content: content,
    /** `date('Y-m-d', post.created)` */
    date: (format: unknown, time?: unknown) => date(text(format), time, timezone()),
    time: () => Math.floor(Date.now() / 1000),
    dump(...values: unknown[]) {
      const dumped = values.map((value) => dump(value)).join('');
      return new EchoedText(dumped, escapeHtml(dumped));
    },
    /** `constant('PHP_EOL')` */
    constant(given: unknown) {
      const name = constantName(text(given));
      if (constants.has(name)) return constants.get(name);
      throw new VoltError(
        `Unknown constant "${name}"${didYouMean(name, constants.keys()) || ': register it with addConstant'}`,
      );
    },
    version: () => VERSION,
  };
}
