import { VoltError } from '../../engine/errors/volt-error.js';
import { isArray } from '../../engine/values/arrays.js';
import { escapeHtml } from '../../engine/values/escape.js';
import { isMissing, text, truthy } from '../../engine/values/conversions.js';
import type { Attributes } from './attributes.js';
import { chooser, isLooselyChosen } from './choosing.js';
import { voidEnd } from './doctypes.js';
import { derived, either, Gap, read, type Reader } from './gaps.js';
import type { Helper } from './helper.js';
import type { Parameters } from './parameters.js';
import type { Sheet } from './sheet.js';
import { takesTime, timeValue } from './time-fields.js';

/** The two names under which a field's value is looked for. */
export interface Field {
  key: string | Gap<string>;
  name: string | Gap<string>;
}

function keyOf(given: unknown): string {
  if (isMissing(given)) throw new VoltError('A form field needs a name as its first argument');
  return text(given);
}

function idOf(given: unknown): string | undefined {
  const key = text(given);
  return isMissing(given) || key.includes('[') ? undefined : key;
}

/** Whatever can fail waits until it is printed, so that a call with two faults reports the same one when compiled. */
function spelt<T>(value: unknown, spell: (value: unknown) => T): T | Gap<T> {
  return typeof value === 'string'
    ? spell(value)
    : new Gap((page, values) => spell(read(value, page, values)));
}

/** Fills in `id` and `name` from the first argument. */
export function identify({ positional: [first], attributes }: Parameters): Field {
  const { id, name } = attributes;
  const key = spelt(either(first, either(id, name)), keyOf);
  attributes.id = either(id, spelt(first, idOf));
  attributes.name = either(
    derived(name, (given) => (truthy(given) ? given : undefined)),
    key,
  );
  return { key, name: attributes.name === key ? key : spelt(attributes.name, text) };
}

/** Reads the field's default, or what was posted for it. */
export function stored({ key, name }: Field, how: 'one' | 'all'): Reader {
  return how === 'one'
    ? (page, values) => page.values.one(read(key, page, values), read(name, page, values))
    : (page, values) => page.values.all(read(key, page, values), read(name, page, values));
}

function writeInput(type: string, attributes: Attributes, sheet: Sheet): void {
  attributes.type = type;
  sheet.write('<input');
  attributes.writeOn(sheet);
  sheet.write(voidEnd(sheet.style.doctype));
}

export function inputOf(type: string): Helper {
  return {
    write(parameters, sheet) {
      const { attributes } = parameters;
      const field = identify(parameters);
      if (type !== 'password' && type !== 'file')
        attributes.value = either(attributes.value, new Gap(stored(field, 'one')));
      if (takesTime(type)) spellTimes(type, attributes);
      writeInput(type, attributes, sheet);
    },
  };
}

function spellTimes(type: string, attributes: Attributes): void {
  const step = attributes.get('step');
  const asTime = (value: unknown): Gap =>
    new Gap((page, values) =>
      timeValue(type, read(value, page, values), read(step, page, values), page.timezone),
    );
  attributes.value = asTime(attributes.value);
  for (const limit of ['min', 'max']) if (!isMissing(attributes.get(limit))) attributes.update(limit, asTime);
}

/** With no value of its own, a box takes the one that is stored, and is ticked if there is one. */
export function checkableOf(type: string): Helper {
  return {
    write(parameters, sheet) {
      const { attributes } = parameters;
      const field = identify(parameters);
      const [given, all] = [attributes.value, stored(field, 'all')];
      const single = new Gap((page, values) => {
        const chosen = all(page, values);
        return isArray(chosen) ? undefined : chosen;
      });
      const isTicked: Reader<boolean> = (page, values) => {
        const own = read(given, page, values);
        if (isMissing(own)) return Boolean(single.read(page, values));
        const chosen = all(page, values);
        if (isMissing(chosen)) return false;
        const isDefault = page.values.isDefault?.(
          read(field.key, page, values),
          read(field.name, page, values),
        );
        return isDefault ? isLooselyChosen(chosen, text(own)) : chooser(chosen)(text(own));
      };
      attributes.value = either(given, single);
      attributes.update(
        'checked',
        (checked) =>
          new Gap((page, values) => (isTicked(page, values) ? 'checked' : read(checked, page, values))),
      );
      writeInput(type, attributes, sheet);
    },
  };
}

/** A button, whose first argument is its label. */
export function buttonOf(type: string): Helper {
  return {
    write({ positional, attributes }, sheet) {
      attributes.value = either(attributes.value, positional[0]);
      writeInput(type, attributes, sheet);
    },
  };
}

export const TEXT_AREA: Helper = {
  write(parameters, sheet) {
    const { attributes } = parameters;
    const field = identify(parameters);
    // Unlike its other fields, Phalcon's text area takes a name with brackets for its id too.
    attributes.id = either(attributes.id, field.key);
    const content = either(attributes.value, new Gap(stored(field, 'one')));
    attributes.value = undefined;
    sheet.write('<textarea');
    attributes.writeOn(sheet);
    sheet.write('>');
    sheet.write(derived(content, areaHtml));
    sheet.write('</textarea>');
  },
};

/** A browser drops one line break after the opening tag, so it is given one to drop. */
function areaHtml(value: unknown): string {
  const content = text(value);
  const first = content.charCodeAt(0);
  return first === 10 || first === 13 ? `\n${escapeHtml(content)}` : escapeHtml(content);
}
