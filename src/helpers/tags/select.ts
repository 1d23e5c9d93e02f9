import { VoltError } from '../../engine/errors/volt-error.js';
import { item } from '../../engine/values/access.js';
import { entriesOf, isArray, isPlain, valuesOf } from '../../engine/values/arrays.js';
import { checkDataDepth } from '../../engine/limits.js';
import { escapeHtml } from '../../engine/values/escape.js';
import { unwrap } from '../../engine/values/markup.js';
import { refuseAsyncIterable, settled } from '../../engine/values/promises.js';
import { describe, html, isMissing, text, truthy } from '../../engine/values/conversions.js';
import { chooser } from './choosing.js';
import { identify, stored } from './fields.js';
import { Gap, isOpen, look, read } from './gaps.js';
import { printHelper, type Helper } from './helper.js';
import { BLANK_PAGE, type FieldValues } from './page.js';

type IsChosen = (value: string) => boolean;

export const SELECT: Helper = {
  reserved: 2,
  write(parameters, sheet) {
    const { attributes } = parameters;
    const all = stored(identify(parameters), 'all');
    const [given, data] = [attributes.value, parameters.positional[1]];
    attributes.value = undefined;
    const empty = ['useEmpty', 'emptyValue', 'emptyText'].map((name) => attributes.take(name));
    const using = attributes.take('using');
    sheet.write('<select');
    attributes.writeOn(sheet);
    sheet.write('>\n');
    sheet.write(
      empty.some(isOpen)
        ? new Gap((page, values) => emptyOption(empty.map((each) => read(each, page, values))))
        : emptyOption(empty),
    );
    sheet.write(
      new Gap((page, values) => {
        const isChosen = chooser(look(given, page, values) ?? all(page, values));
        return allOptions(unwrap(look(data, page, values)) ?? [], look(using, page, values), isChosen);
      }),
    );
    sheet.write('</select>');
  },
};

function emptyOption([useEmpty, value, label]: unknown[]): string {
  return truthy(useEmpty) ? option(text(value), label ?? 'Choose...', false) : '';
}

/** The values and labels are the entries of a hash, or the two `using` members of each row. */
function allOptions(data: unknown, using: unknown, isChosen: IsChosen): string {
  if (typeof data !== 'object' || data === null) {
    throw new VoltError(`A select needs a list or a hash of options, not ${describe(data)}`);
  }
  refuseAsyncIterable(data, 'A select');
  if (isMissing(using)) return options(data, isChosen, 0);
  if (!Array.isArray(using) || using.length !== 2) {
    throw new VoltError(`"using" needs the names of the value and the label, as in ['id', 'name']`);
  }
  let all = '';
  for (const row of valuesOf(data))
    all += choice(text(item(row, using[0])), item(row, using[1]), isChosen, 0);
  return all;
}

function options(data: object, isChosen: IsChosen, depth: number): string {
  checkDataDepth(depth);
  let all = '';
  if (!isPlain(data) || Symbol.iterator in data) {
    for (const [key, label] of entriesOf(data)) all += choice(text(key), label, isChosen, depth);
    return all;
  }
  // The usual hash needs no list of pairs.
  for (const key in settled(data)) {
    if (Object.prototype.hasOwnProperty.call(data, key)) all += choice(key, data[key], isChosen, depth);
  }
  return all;
}

function choice(value: string, label: unknown, isChosen: IsChosen, depth: number): string {
  return typeof label === 'object' && isArray(label)
    ? `\t<optgroup label="${escapeHtml(value)}">\n${options(label, isChosen, depth + 1)}\t</optgroup>\n`
    : option(value, label, isChosen(value));
}

function option(value: string, label: unknown, selected: boolean): string {
  const opening = selected ? '\t<option selected="selected" value="' : '\t<option value="';
  return opening + escapeHtml(value) + '">' + html(label) + '</option>\n';
}

export const select = (values: FieldValues, args: unknown[]): string =>
  printHelper(SELECT, args, { ...BLANK_PAGE, values });
