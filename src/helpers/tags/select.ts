import { VoltError } from '../../engine/errors/volt-error.js';
import { item } from '../../engine/values/access.js';
import { entriesOf, isArray, valuesOf } from '../../engine/values/arrays.js';
import { checkDataDepth } from '../../engine/limits.js';
import { escapeHtml } from '../../engine/values/escape.js';
import { unwrap } from '../../engine/values/markup.js';
import { refuseAsyncIterable } from '../../engine/values/promises.js';
import { describe, html, isMissing, text, truthy } from '../../engine/values/conversions.js';
import { chooser, identify, type FieldValues } from './fields.js';
import { parametersOf } from './parameters.js';

export function select(values: FieldValues, args: unknown[]): string {
  const parameters = parametersOf(args, 2);
  const { attributes } = parameters;
  const [key, name] = identify(parameters);
  const isChosen = chooser(attributes.value ?? values.all(key, name));
  attributes.value = undefined;
  const [useEmpty, emptyValue, emptyText] = ['useEmpty', 'emptyValue', 'emptyText'].map((each) =>
    attributes.take(each),
  );
  const choices = choicesOf(unwrap(parameters.positional[1]) ?? [], attributes.take('using'));

  let options = truthy(useEmpty) ? option(text(emptyValue), emptyText ?? 'Choose...', false) : '';
  options += optionsHtml(choices, isChosen, 0);
  return `<select${attributes.html()}>\n${options}</select>`;
}

/** Pairs of value and label: the entries of a hash, or the two `using` members of each row. */
function choicesOf(data: unknown, using: unknown): [unknown, unknown][] {
  if (typeof data !== 'object' || data === null) {
    throw new VoltError(`A select needs a list or a hash of options, not ${describe(data)}`);
  }
  refuseAsyncIterable(data, 'A select');
  if (isMissing(using)) return entriesOf(data);
  if (!Array.isArray(using) || using.length !== 2) {
    throw new VoltError(`"using" needs the names of the value and the label, as in ['id', 'name']`);
  }
  return valuesOf(data).map((row) => [item(row, using[0]), item(row, using[1])]);
}

function optionsHtml(
  choices: [unknown, unknown][],
  isChosen: (value: string) => boolean,
  depth: number,
): string {
  checkDataDepth(depth);
  let options = '';
  for (const [key, label] of choices) {
    const value = text(key);
    options +=
      typeof label === 'object' && isArray(label)
        ? `\t<optgroup label="${escapeHtml(value)}">\n${optionsHtml(entriesOf(label), isChosen, depth + 1)}\t</optgroup>\n`
        : option(value, label, isChosen(value));
  }
  return options;
}

function option(value: string, label: unknown, selected: boolean): string {
  const opening = selected ? '\t<option selected="selected" value="' : '\t<option value="';
  return opening + escapeHtml(value) + '">' + html(label) + '</option>\n';
}
