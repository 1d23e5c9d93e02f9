import { item } from '../../engine/values/access.js';
import type { AbstractElement } from '../elements/abstract-element.js';
import { optionValue } from '../elements/choices.js';
import * as elements from '../elements/index.js';
import { constraintsOf } from './constraints.js';
import { checkedOptions, type FieldOptions, type FieldType, type SchemaOptions } from './options.js';
import type { Field, Group } from './shapes.js';

const INPUTS = {
  text: elements.Text,
  email: elements.Email,
  password: elements.Password,
  textarea: elements.TextArea,
  hidden: elements.Hidden,
  number: elements.Numeric,
  date: elements.Date,
  file: elements.File,
};

const BY_TYPE: Record<string, FieldType> = {
  boolean: 'checkbox',
  number: 'number',
  integer: 'number',
  bigint: 'number',
  date: 'date',
  file: 'file',
};
const BY_FORMAT: Record<string, FieldType> = {
  email: 'email',
  'idn-email': 'email',
  uri: 'url',
  date: 'date',
  time: 'time',
  password: 'password',
  binary: 'file',
};
/** A password whose type was forgotten would be printed back. */
const PASSWORD = /password(?:[_-]?(?:confirm(?:ation)?|again|repeat|\d))?\]?$/i;

/** An element for each field. */
export function controlsOf(shape: Group, options: SchemaOptions): AbstractElement[] {
  const fields = fieldsIn(shape, true);
  const { fields: overrides, order = [] } = checkedOptions(
    options,
    fields.map(([{ name }]) => name),
  );
  const rank = ({ name }: Field) => (order.includes(name) ? order.indexOf(name) : order.length);
  fields.sort(([a], [b]) => rank(a) - rank(b));
  return fields.map(([field, required]) => controlOf(field, required, item(overrides, field.name) ?? {}));
}

/** No field of an optional group is required, since all of it may stay empty. */
function fieldsIn(group: Group, needed: boolean): [Field, required: boolean][] {
  return group.members.flatMap(([, member]) => {
    const required = needed && !member.blank;
    return 'members' in member ? fieldsIn(member, required) : [[member, required]];
  });
}

function controlOf(field: Field, required: boolean, override: FieldOptions): AbstractElement {
  const { name, rules } = field;
  const options = optionsOf(field, override);
  const type = override.type ?? typeOf(field, options !== undefined);
  if (rules.type === 'object' || rules.type === 'array' || (field.list && !options && type !== 'file')) {
    throw new TypeError(
      `No control can hold "${name}": take it out of the schema, or give a list its "options" in "fields"`,
    );
  }
  // On a group of boxes, `required` would ask for every one of them.
  const needed = required && type !== 'checkbox' && type !== 'hidden' && !(field.list && type !== 'file');
  const element = elementOf(field, type, options);
  element.announces = type !== 'hidden';
  return element
    .setAttributes({
      id: element.id(),
      ...element.getAttributes(),
      ...constraintsOf(rules, type),
      ...(needed && { required: 'required' }),
      ...override.attributes,
    })
    .setLabel(override.label ?? rules.title ?? labelFor(name))
    .setUserOption('hint', override.hint ?? rules.description)
    .setDefault(rules.default);
}

function optionsOf({ rules }: Field, { type, options = rules.enum }: FieldOptions): object | undefined {
  if (Array.isArray(options)) return new Map(options.map((value) => [optionValue(value), String(value)]));
  if (options || rules.type !== 'boolean' || (type !== 'select' && type !== 'radio')) return options;
  return new Map([
    ['1', 'Yes'],
    ['0', 'No'],
  ]);
}

function typeOf({ name, rules, list }: Field, hasOptions: boolean): FieldType {
  if (hasOptions) return list ? 'checkbox' : 'select';
  const type = (item(BY_TYPE, String(rules.type)) ?? item(BY_FORMAT, rules.format)) as FieldType | undefined;
  return type ?? (PASSWORD.test(name) ? 'password' : 'text');
}

function elementOf(
  { name, rules, list }: Field,
  type: FieldType,
  options: object | undefined,
): AbstractElement {
  const multiple = list ? { multiple: 'multiple' } : undefined;
  if (type === 'select')
    return new elements.Select(name, options, multiple ?? { useEmpty: rules.default === undefined });
  if (list && type !== 'checkbox' && type !== 'file')
    throw new TypeError(`"${name}" is a list, so its type must be checkbox, select or file`);
  if (type === 'radio') return new elements.RadioGroup(name, options);
  if (type === 'checkbox')
    return list ? new elements.CheckGroup(name, options) : new elements.Check(name, { value: '1' });
  if (type in INPUTS) return new INPUTS[type as keyof typeof INPUTS](name, multiple);
  return new elements.Text(name, { type });
}

/** `firstName` and `first_name` are "First name", and `address[city]` is "Address city". */
function labelFor(name: string): string {
  const words = name
    .replace(/(?<=\p{Ll})\p{Lu}(?!\p{Lu})/gu, (letter) => ` ${letter.toLowerCase()}`)
    .replace(/[_\-[\]]+/g, ' ')
    .trim();
  return words.replace(/^./u, (letter) => letter.toUpperCase());
}
