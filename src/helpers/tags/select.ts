import { unwrap } from '../../engine/values/markup.js';
import { isMissing, text, truthy } from '../../engine/values/conversions.js';
import { identify, stored } from './fields.js';
import { either, Gap, isGap, read, uncopied } from './gaps.js';
import type { Helper } from './helper.js';
import { KeptOptions, option, optionsHtml } from './options.js';

export const SELECT: Helper = {
  reserved: 2,
  write(parameters, sheet) {
    const { attributes } = parameters;
    const value = either(attributes.value, new Gap(stored(identify(parameters), 'all')));
    attributes.value = undefined;
    const empty = ['useEmpty', 'emptyValue', 'emptyText'].map((name) => attributes.take(name));
    const [data, using] = [uncopied(parameters.positional[1]), uncopied(attributes.take('using'))];
    const kept = isGap(data) && isMissing(using) ? new KeptOptions() : undefined;
    sheet.write('<select');
    attributes.writeOn(sheet);
    sheet.write('>\n');
    sheet.write(
      empty.some(isGap)
        ? new Gap((page, values) => emptyOption(empty.map((each) => read(each, page, values))))
        : emptyOption(empty),
    );
    sheet.write(
      new Gap((page, values) => {
        const chosen = read(value, page, values);
        const options = read(data, page, values);
        const isSingle = typeof chosen !== 'object' || chosen === null;
        return (
          (isSingle ? kept?.html(options, text(chosen)) : undefined) ??
          optionsHtml(unwrap(options) ?? [], read(using, page, values), chosen)
        );
      }),
    );
    sheet.write('</select>');
  },
};

function emptyOption([useEmpty, value, label]: unknown[]): string {
  return truthy(useEmpty) ? option(text(value), label ?? 'Choose...', false) : '';
}
