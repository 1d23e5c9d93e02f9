import { isPlain, type Plain } from '../../engine/values/arrays.js';
import { isMissing } from '../../engine/values/conversions.js';
import { parseTime } from '../../engine/values/times.js';
import { fieldValue } from '../../services/request/form-data.js';
import { FAULTS } from '../checking/validators.js';
import type { Reading } from '../elements/abstract-element.js';
import { optionValue } from '../elements/choices.js';
import type { JsonSchema } from './json-schema.js';
import type { Field, Group } from './shapes.js';

type Readings = ReadonlyMap<string, Reading>;

const NUMBER = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;

/** Each gives the value that a text stands for, or undefined when it is none of that type. */
const PARSERS = new Map<unknown, (text: string) => unknown>([
  ['number', numberIn],
  ['integer', numberIn],
  ['bigint', (text) => (/^[+-]?\d+$/.test(text) ? BigInt(text) : undefined)],
  [
    'boolean',
    (text) => /^(?:1|on|true|yes)$/i.test(text) || (/^(?:0|off|false|no)$/i.test(text) ? false : undefined),
  ],
  ['date', dateIn],
]);

function numberIn(text: string): number | undefined {
  return NUMBER.test(text) && Number.isFinite(Number(text)) ? Number(text) : undefined;
}

/** A date without a zone is read in UTC, which is also how an element shows one. */
function dateIn(text: string): Date | undefined {
  const time = parseTime(/^\d{4}-\d\d$/.test(text) ? `${text}-01` : text);
  return time && new Date(time.clock - (time.offset ?? 0) * 1000);
}

/** What to give the schema. Each of its fields' readings gets the value in the schema's type, or a fault. */
export function decode(group: Group, readings: Readings, posted: Plain): Plain {
  const entries: [string, unknown][] = [];
  for (const [key, member] of group.members) {
    const value = 'members' in member ? groupValue(member, readings, posted) : fieldValueOf(member, readings);
    // A required key is there even without a value, so that valibot gives the field's message and not the object's.
    if (value !== undefined || !member.blank) entries.push([key, value]);
  }
  return Object.fromEntries(entries);
}

function groupValue(group: Group, readings: Readings, posted: Plain): unknown {
  const own = [...readings]
    .filter(([name]) => name.startsWith(`${group.name}[`))
    .map(([, reading]) => reading);
  const sent = fieldValue(posted, group.name);
  if (own[0] && !isEmpty(sent) && !isPlain(sent)) own[0].fault = FAULTS.invalid;
  if (!group.blank || own.some(({ value, fault }) => fault || !isEmpty(value)))
    return decode(group, readings, posted);
  for (const reading of own) Object.assign(reading, { value: undefined, inSchema: true });
  return group.blank.value;
}

function isEmpty(value: unknown): boolean {
  return isMissing(value) || value === '' || (Array.isArray(value) && value.length === 0);
}

function fieldValueOf({ name, rules, list, blank }: Field, readings: Readings): unknown {
  const reading = readings.get(name);
  if (!reading) return undefined;
  reading.inSchema = true;
  const { value } = reading;
  const isText = !PARSERS.has(rules.type) && rules.type !== 'file' && rules.format !== 'binary';
  // The schema's message for an empty text is the one that its author wrote. Coercion would make 0 of one.
  const nothing = list ? [] : isText && !blank ? '' : undefined;
  if (reading.fault) return value ?? nothing;
  const parse = (each: unknown) => parsed(each, rules) ?? ((reading.fault = FAULTS.invalid), each);

  if (list) {
    const items = [...new Set([value ?? []].flat())].filter((each) => each !== '').map(parse);
    // With a default, no tick must still mean none.
    return (reading.value = items.length === 0 && blank && rules.default === undefined ? blank.value : items);
  }
  if (!isEmpty(typeof value === 'string' && !isText ? value.trim() : value))
    return (reading.value = parse(value));
  if (rules.type === 'boolean' && !reading.fromOptions) return (reading.value = false);
  if (blank) return (reading.value = blank.value);
  reading.fault = FAULTS.empty;
  return (reading.value = nothing);
}

function parsed(value: unknown, rules: JsonSchema): unknown {
  if (rules.enum) return rules.enum.find((option) => optionValue(option) === optionValue(value));
  const parser = PARSERS.get(rules.type);
  // What a JSON body holds is read as text too, so that no coercion makes 1 of `true`.
  if (parser) return parser(value instanceof Date ? value.toISOString() : String(value).trim());
  // A browser counts a line break as one character for `maxlength`, and sends it as two.
  return typeof value === 'string' ? value.replaceAll('\r\n', '\n') : value;
}
