import { item } from '../engine/values/access.js';
import type { Plain } from '../engine/values/arrays.js';
import { describe, isMissing } from '../engine/values/conversions.js';
import type { Tag } from '../services/tag/tag.js';

/** What a form holds besides its elements. */
export abstract class FormSettings {
  #entity: object | undefined;
  #userOptions: Plain;
  #action = '';
  #tag: Tag | undefined;

  /** The form reads the entity's values, and never changes it. */
  constructor(entity?: object | null, userOptions: Plain = {}) {
    this.setEntity(entity);
    this.#userOptions = userOptions;
  }

  getTag(): Tag | undefined {
    return this.#tag;
  }

  /** With the request's `tag` service, the elements follow the page as those of Phalcon 2 to 4 did. */
  setTag(tag: Tag): this {
    if (typeof tag?.getValue !== 'function')
      throw new TypeError(`setTag takes the "tag" service, not ${describe(tag)}`);
    this.#tag = tag;
    return this;
  }

  getEntity(): object | undefined {
    return this.#entity;
  }

  setEntity(entity: object | null | undefined): this {
    if (!isMissing(entity) && typeof entity !== 'object')
      throw new TypeError(`A form's entity must be an object, not ${describe(entity)}`);
    this.#entity = entity ?? undefined;
    return this;
  }

  getAction(): string {
    return this.#action;
  }

  setAction(action: string): this {
    this.#action = action;
    return this;
  }

  getUserOption(name: string, otherwise?: unknown): unknown {
    return item(this.#userOptions, name) ?? otherwise;
  }

  getUserOptions(): Plain {
    return this.#userOptions;
  }

  setUserOption(name: string, value: unknown): this {
    this.#userOptions = { ...this.#userOptions, [name]: value };
    return this;
  }
}
