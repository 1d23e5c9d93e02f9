import { entriesOf, isArray, type Plain } from '../../engine/values/arrays.js';
import { text } from '../../engine/values/conversions.js';
import type { FieldValues } from '../../helpers/tags/fields.js';
import { fieldValue } from '../request/form-data.js';
import type { HttpRequest } from '../request/request.js';
import { privately } from '../container/visitor.js';

/** What fills a form's fields. As in Phalcon, a default comes before the posted value. */
export class FormValues implements FieldValues {
  readonly #dependencies: { request: HttpRequest };
  #defaults: Plain | undefined;
  /** How many of a repeated field's values have been given out. */
  #turns: Map<string, number> | undefined;

  constructor(dependencies: { request: HttpRequest }) {
    this.#dependencies = dependencies;
  }

  setDefaults(values: object, merge: boolean): void {
    if (!merge || !this.#defaults) this.#defaults = Object.create(null) as Plain;
    for (const [key, value] of entriesOf(values)) this.#defaults[text(key)] = value;
  }

  all(key: string, name: string): unknown {
    const preset = this.#defaults && (fieldValue(this.#defaults, key) ?? fieldValue(this.#defaults, name));
    if (preset !== undefined && preset !== null) return privately(this.#dependencies, preset);
    const { request } = this.#dependencies;
    return request.getMethod() === 'GET' ? undefined : request.getPost(name);
  }

  one(key: string, name: string): unknown {
    let value = this.all(key, name);
    if (name.endsWith('[]') || Array.isArray(value)) {
      const turn = (this.#turns ??= new Map<string, number>()).get(name) ?? 0;
      this.#turns.set(name, turn + 1);
      value = Array.isArray(value) ? value[turn] : turn === 0 ? value : undefined;
    }
    // A visitor can post a hash, or a file, under the name of a text field.
    return isArray(value) || Buffer.isBuffer(value) ? undefined : value;
  }
}
