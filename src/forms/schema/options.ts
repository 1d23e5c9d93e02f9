import { didYouMean } from '../../engine/errors/suggest.js';
import type { Plain } from '../../engine/values/arrays.js';
import { describe } from '../../engine/values/conversions.js';
import type { Markup } from '../../engine/values/markup.js';

// prettier-ignore
const TYPES = [
  'text', 'textarea', 'email', 'password', 'hidden', 'url', 'tel', 'search', 'color', 'number', 'range',
  'date', 'time', 'month', 'week', 'datetime-local', 'file', 'checkbox', 'radio', 'select',
] as const;

export type FieldType = (typeof TYPES)[number];

/** What replaces the choices that a schema makes for one field. */
export interface FieldOptions {
  type?: FieldType;
  label?: string | Markup;
  /** Shown under the control while it has no message. */
  hint?: string | Markup;
  /** A hash or a Map from values to labels, or a list of values. */
  options?: object;
  attributes?: Plain;
}

/** A nested field goes by its name in the page: `'address[city]'`. */
type FieldName<Input> = (keyof Input & string) | `${keyof Input & string}[${string}]`;

export interface SchemaOptions<Input = Plain> {
  /** What to change of each field's control. */
  fields?: { [Name in FieldName<Input>]?: FieldOptions };
  /** The fields that come first. ArkType forgets the order in which they were written. */
  order?: readonly FieldName<Input>[];
  /** What the form shows before anything is posted. */
  entity?: object | null;
}

const OPTIONS = ['fields', 'order', 'entity'];
const SETTINGS = ['type', 'label', 'hint', 'options', 'attributes'];

/** A misspelt name would otherwise be passed over, and leave a password in a text field. */
export function checkedOptions(options: SchemaOptions, names: string[]): SchemaOptions {
  const { fields = {}, order = [] } = options;
  for (const key of Object.keys(options)) refuseUnknown(key, OPTIONS, 'Form.fromSchema has no option');
  for (const name of [...Object.keys(fields), ...order])
    refuseUnknown(name, names, 'The schema has no field');
  for (const [name, field] of Object.entries(fields)) {
    for (const key of Object.keys(field ?? {})) refuseUnknown(key, SETTINGS, `"${name}" has no setting`);
    if (field?.type !== undefined) refuseUnknown(field.type, TYPES, `"${name}" cannot have the type`);
  }
  return options;
}

function refuseUnknown(name: string, known: readonly string[], problem: string): void {
  if (known.includes(name)) return;
  throw new TypeError(
    `${problem} ${describe(name)}${didYouMean(name, known) || `; use one of ${known.join(', ')}`}`,
  );
}
