import { item } from '../../engine/values/access.js';
import { entriesOf, isArray, isPlain, sizeOf, valuesOf, type Plain } from '../../engine/values/arrays.js';
import { isMissing, text } from '../../engine/values/conversions.js';
import { fieldsOf } from '../../engine/values/objects.js';
import type { FieldValues } from '../../helpers/tags/page.js';
import { fieldPath } from '../request/form-data.js';
import { HttpRequest } from '../request/request.js';
import { privately } from '../container/visitor.js';

/** A longer list is read once for all the fields that share its name. */
const SHORT_LIST = 16;

/** What fills a form's fields. As in Phalcon, a default comes before the posted value. */
export class FormValues implements FieldValues {
  readonly #dependencies: { request: HttpRequest };
  /** Kept if it is ours. Each use of the application's own may count as personal. */
  #request: HttpRequest | undefined;
  #defaults: Plain | undefined;
  /** How many of a repeated field's values have been given out. */
  #turns: Map<string, number> | undefined;
  /** The long lists that have been read, frozen. Defaults are kept by the list, and posted ones by their name. */
  #lists: Map<unknown, object> | undefined;

  constructor(dependencies: { request: HttpRequest }) {
    this.#dependencies = dependencies;
  }

  setDefaults(values: object, merge: boolean): void {
    if (!merge || !this.#defaults) this.#defaults = Object.create(null) as Plain;
    for (const [key, value] of entriesOf(values)) {
      this.#defaults[text(key)] = value;
      if (typeof value === 'object') this.#lists = undefined;
    }
  }

  isDefault(key: string, name: string): boolean {
    return !isMissing(this.#default(key, name));
  }

  /** The value as it was given. */
  given(key: string, name: string): unknown {
    const preset = this.#default(key, name);
    if (!isMissing(preset)) return privately(this.#dependencies, preset);
    const request = this.#request ?? this.#dependencies.request;
    if (request instanceof HttpRequest) this.#request = request;
    return request.getMethod() === 'GET' ? undefined : request.getPost(name);
  }

  all(key: string, name: string): unknown {
    const known = this.#lists?.get(this.#source(key, name));
    if (known) {
      privately(this.#dependencies, undefined);
      return known;
    }
    const value = this.given(key, name);
    if (!isLongList(value)) return value;
    // A hash stays one, since only a list gives its values to text fields in turn.
    const list = Object.freeze(Array.isArray(value) ? [...(value as unknown[])] : { ...valuesOf(value) });
    (this.#lists ??= new Map()).set(this.#source(key, name), list);
    return list;
  }

  one(key: string, name: string): unknown {
    let value = this.all(key, name);
    if (isMissing(value)) return undefined;
    if (name.endsWith('[]') || Array.isArray(value)) {
      const turn = (this.#turns ??= new Map<string, number>()).get(name) ?? 0;
      this.#turns.set(name, turn + 1);
      value = Array.isArray(value) ? value[turn] : turn === 0 ? value : undefined;
    }
    // A visitor can post a hash, or a file, under the name of a text field.
    return isArray(value) || Buffer.isBuffer(value) ? undefined : value;
  }

  #source(key: string, name: string): unknown {
    const preset = this.#default(key, name);
    return isMissing(preset) ? name : typeof preset === 'object' && preset;
  }

  #default(key: string, name: string): unknown {
    const defaults = this.#defaults;
    return defaults && (nested(defaults, key) ?? (name === key ? undefined : nested(defaults, name)));
  }
}

function isLongList(value: unknown): value is object {
  return (isArray(value) || value instanceof Set) && sizeOf(value) > SHORT_LIST;
}

/** The default for a name such as `user[city]`, which may lead through models. */
function nested(defaults: Plain, name: string): unknown {
  if (name in defaults || !name.includes('[')) return defaults[name];
  const path = fieldPath(name);
  if (path.at(-1) === '') path.pop();
  return path.reduce<unknown>(field, defaults);
}

function field(holder: unknown, key: string): unknown {
  if (typeof holder !== 'object' || holder === null) return undefined;
  if (holder instanceof Map) return item(holder, key);
  const fields =
    Object.hasOwn(holder, key) || isPlain(holder) || Array.isArray(holder)
      ? (holder as Plain)
      : fieldsOf(holder);
  return Object.hasOwn(fields, key) ? fields[key] : undefined;
}
