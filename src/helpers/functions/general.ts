import { didYouMean } from '../../engine/errors/suggest.js';
import { VoltError } from '../../engine/errors/volt-error.js';
import { escapeHtml } from '../../engine/values/escape.js';
import { EchoedText, Markup } from '../../engine/values/markup.js';
import type { Definition, Definitions } from '../../engine/runtime/definition.js';
import { text } from '../../engine/values/conversions.js';
import { VERSION } from '../../engine/version.js';
import { componentFunctions } from './components.js';
import { constantName } from './constants.js';
import { dump } from './dump.js';

const content: Definition = {
  needsRender: true,
  run() {
    return this.content ?? new Markup('');
  },
  compilesToMarkup: true,
  compile: (_, before) => (render) => before + (render.contentHtml ?? ''),
};

export const generalFunctions: Definitions = {
  ...componentFunctions,
  /** In a layout, the view that it wraps. */
  content,
  get_content: content,
  dump: {
    run(...values: unknown[]) {
      const dumped = values.map((value) => dump(value)).join('');
      return new EchoedText(dumped, escapeHtml(dumped));
    },
  },
  /** `constant('PHP_EOL')` */
  constant: {
    needsRender: true,
    namesConstant: true,
    run(given: unknown) {
      const { constants } = this;
      const name = constantName(text(given));
      if (constants.has(name)) return constants.get(name);
      throw new VoltError(
        `Unknown constant "${name}"${didYouMean(name, constants.keys()) || ': register it with addConstant'}`,
      );
    },
  },
  version: { run: () => VERSION, pure: true },
};
