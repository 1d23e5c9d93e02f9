import { VoltError } from '../../engine/errors/volt-error.js';
import { item } from '../../engine/values/access.js';
import { entriesOf, isArray, valuesOf, type Plain } from '../../engine/values/arrays.js';
import { checkDataDepth } from '../../engine/limits.js';
import { escapeHtml } from '../../engine/values/escape.js';
import { refuseAsyncIterable } from '../../engine/values/promises.js';
import { describe, html, isMissing, text } from '../../engine/values/conversions.js';
import { chooser } from './choosing.js';

type IsChosen = (value: string) => boolean;

const [OPTION, SELECTED] = ['\t<option', ' selected="selected"'];
const OPENINGS = { plain: `${OPTION} value="`, selected: `${OPTION}${SELECTED} value="` };

export function option(value: string, label: unknown, selected: boolean): string {
  const opening = selected ? OPENINGS.selected : OPENINGS.plain;
  return opening + escapeHtml(value) + '">' + html(label) + '</option>\n';
}

/** The values and labels are the entries of a hash, or the two `using` members of each row. */
export function optionsHtml(data: unknown, using: unknown, chosen: unknown): string {
  const isChosen = chooser(chosen);
  if (typeof data !== 'object' || data === null) {
    throw new VoltError(`A select needs a list or a hash of options, not ${describe(data)}`);
  }
  refuseAsyncIterable(data, 'A select');
  if (isMissing(using)) return choices(entriesOf(data), isChosen, 0);
  if (!Array.isArray(using) || using.length !== 2) {
    throw new VoltError(`"using" needs the names of the value and the label, as in ['id', 'name']`);
  }
  return choices(
    valuesOf(data).map((row) => [item(row, using[0]), item(row, using[1])]),
    isChosen,
    0,
  );
}

function choices(entries: [unknown, unknown][], isChosen: IsChosen, depth: number): string {
  checkDataDepth(depth);
  let options = '';
  for (const [key, label] of entries) {
    const value = text(key);
    options +=
      typeof label === 'object' && isArray(label)
        ? `\t<optgroup label="${escapeHtml(value)}">\n${choices(entriesOf(label), isChosen, depth + 1)}\t</optgroup>\n`
        : option(value, label, isChosen(value));
  }
  return options;
}

/**
 * The options that one compiled `select` printed last. Most offer the same on every page, and comparing
 * a hash's entries is many times quicker than printing them.
 */
export class KeptOptions {
  #values: string[] = [];
  #labels: string[] = [];
  /** With none selected, and the place in it at which each option starts. */
  #html = '';
  #starts: number[] = [];

  /** Undefined unless the data is a plain hash of strings. */
  html(data: unknown, chosen: string): string | undefined {
    if (typeof data !== 'object' || data === null) return undefined;
    if (
      Object.getPrototypeOf(data) !== Object.prototype ||
      Symbol.iterator in data ||
      Symbol.asyncIterator in data
    )
      return undefined;
    if (!this.#matches(data as Plain) && !this.#keep(data as Plain)) return undefined;
    const at = this.#values.indexOf(chosen);
    if (at < 0) return this.#html;
    const place = this.#starts[at]! + OPTION.length;
    return this.#html.slice(0, place) + SELECTED + this.#html.slice(place);
  }

  #matches(data: Plain): boolean {
    let at = 0;
    for (const key in data) {
      if (key !== this.#values[at] || data[key] !== this.#labels[at]) return false;
      at++;
    }
    return at === this.#values.length;
  }

  #keep(data: Plain): boolean {
    const labels = Object.values(data);
    if (!labels.every((label) => typeof label === 'string')) return false;
    this.#values = Object.keys(data);
    this.#labels = labels;
    const options = this.#values.map((value, at) => option(value, labels[at], false));
    let end = 0;
    this.#starts = [0, ...options.map(({ length }) => (end += length))];
    this.#html = options.join('');
    return true;
  }
}
