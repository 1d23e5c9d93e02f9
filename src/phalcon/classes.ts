import { VoltError } from '../engine/errors/volt-error.js';
import { pure } from '../engine/runtime/definition.js';
import { isArray, isPlain } from '../engine/values/arrays.js';
import { describe, text } from '../engine/values/conversions.js';
import { HtmlText, Markup } from '../engine/values/markup.js';

/** What PHP and Phalcon also call a class, with the interfaces that it has there. */
const OTHER_NAMES = new Map([
  ['AbstractElement', ['Element', 'ElementInterface']],
  ['Message', ['MessageInterface']],
  ['Page', ['Repository', 'RepositoryInterface']],
  ['Error', ['Exception', 'Throwable']],
]);

/** An object's class and those above it, by name. Text, markup and arrays have none. */
function lineage(value: unknown): string[] {
  if (typeof value !== 'object' || value === null || isArray(value)) return [];
  if (value instanceof Date) return ['DateTime', 'DateTimeInterface'];
  const names: string[] = [];
  let prototype = Object.getPrototypeOf(value) as object | null;
  for (
    ;
    prototype && !ROOTS.includes(prototype);
    prototype = Object.getPrototypeOf(prototype) as object | null
  )
    names.push(prototype.constructor.name);
  return names;
}

const ROOTS: unknown[] = [Object.prototype, Markup.prototype, HtmlText.prototype];

/** JavaScript's classes have no namespaces, so only the last part of PHP's name counts. */
function isAmong(classes: string[], given: unknown): boolean {
  const wanted = text(given).replace(/^.*\\/s, '').toLowerCase();
  return classes.some((name) =>
    [name, ...(OTHER_NAMES.get(name) ?? [])].some((each) => each.toLowerCase() === wanted),
  );
}

export const classFunctions = pure({
  /** `is_a(element, 'Phalcon\Forms\Element\Hidden')` */
  is_a: (value: unknown, name: unknown) => isAmong(lineage(value), name),
  is_subclass_of: (value: unknown, name: unknown) => isAmong(lineage(value).slice(1), name),
  get_class(value: unknown) {
    if (isPlain(value)) return 'stdClass';
    const classes = lineage(value);
    const [name] = classes;
    if (name === undefined)
      throw new VoltError(`get_class() needs an instance of a class, not ${describe(value)}`);
    const isOurs = classes.includes('AbstractElement') && ELEMENTS.includes(name);
    return isOurs ? `Phalcon\\Forms\\Element\\${name}` : name;
  },
});

const ELEMENTS =
  'Check CheckGroup Date Email File Hidden Numeric Password Radio RadioGroup Select Submit Text TextArea'.split(
    ' ',
  );
