import { VoltError } from '../../engine/errors/volt-error.js';
import { isArray, isIterable, valuesOf } from '../../engine/values/arrays.js';
import { escapeHtml } from '../../engine/values/escape.js';
import { isMissing, text, truthy } from '../../engine/values/conversions.js';
import type { Attributes } from './attributes.js';
import { voidEnd } from './doctypes.js';
import { parametersOf, type Parameters } from './parameters.js';

/** What a field holds when the template gives it no value: a default, or what was posted. */
export interface FieldValues {
  /** Every value of the field: a list for checkboxes and a multiple select. */
  all(key: string, name: string): unknown;
  /** The value for one text input. Inputs that share a name take the posted values in turn. */
  one(key: string, name: string): unknown;
}

/** Fills in `id` and `name` from the first argument, and returns it with the name. */
export function identify({ positional, attributes }: Parameters): [key: string, name: string] {
  const given = positional[0] ?? attributes.id ?? attributes.name;
  if (isMissing(given)) throw new VoltError('A form field needs a name as its first argument');
  const key = text(given);
  if (!truthy(attributes.name)) attributes.name = key;
  if (!key.includes('[') && !isMissing(positional[0])) attributes.id ??= key;
  return [key, text(attributes.name)];
}

/** Whether an option, checkbox or radio button with this value is among the chosen ones. */
export function chooser(chosen: unknown): (value: string) => boolean {
  if (!isArray(chosen) && !isIterable(chosen)) {
    const only = text(chosen);
    return (value) => value === only;
  }
  const texts = new Set(
    valuesOf(chosen)
      .filter((value) => !isArray(value))
      .map(text),
  );
  return (value) => texts.has(value);
}

function inputHtml(type: string, attributes: Attributes, doctype: number): string {
  attributes.type = type;
  return `<input${attributes.html()}${voidEnd(doctype)}`;
}

export function input(type: string, values: FieldValues, args: unknown[], doctype: number): string {
  const parameters = parametersOf(args);
  const [key, name] = identify(parameters);
  if (type !== 'password' && type !== 'file') parameters.attributes.value ??= values.one(key, name);
  return inputHtml(type, parameters.attributes, doctype);
}

export function checkable(type: string, values: FieldValues, args: unknown[], doctype: number): string {
  const parameters = parametersOf(args);
  const { attributes } = parameters;
  const chosen = values.all(...identify(parameters));
  if (!isMissing(attributes.value)) {
    if (!isMissing(chosen) && chooser(chosen)(text(attributes.value)))
      attributes.update('checked', () => 'checked');
  } else if (!isArray(chosen)) {
    attributes.value = chosen;
    if (chosen) attributes.update('checked', () => 'checked');
  }
  return inputHtml(type, attributes, doctype);
}

/** A button, whose first argument is its label. */
export function button(type: string, args: unknown[], doctype: number): string {
  const { positional, attributes } = parametersOf(args);
  attributes.value ??= positional[0];
  return inputHtml(type, attributes, doctype);
}

export function textArea(values: FieldValues, args: unknown[]): string {
  const parameters = parametersOf(args);
  const { attributes } = parameters;
  const [key, name] = identify(parameters);
  // Unlike its other fields, Phalcon's text area takes a name with brackets for its id too.
  attributes.id ??= key;
  const content = attributes.value ?? values.one(key, name);
  attributes.value = undefined;
  return `<textarea${attributes.html()}>${escapeHtml(text(content))}</textarea>`;
}
