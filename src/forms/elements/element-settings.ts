import { item } from '../../engine/values/access.js';
import type { Plain } from '../../engine/values/arrays.js';
import { describe } from '../../engine/values/conversions.js';
import { Markup } from '../../engine/values/markup.js';
import { attributesIn } from './html.js';

/** What a program has said of an element, whatever a request then posts for it. */
export abstract class ElementSettings extends Markup {
  readonly #name: string;
  #attributes: Plain;
  #userOptions: Plain = {};
  #label: string | Markup | undefined;
  #default: unknown;

  constructor(name: string, attributes?: Plain) {
    super('');
    if (typeof name !== 'string' || name.trim() === '')
      throw new TypeError(`A form's element needs a name, not ${describe(name)}`);
    this.#name = name.trim();
    this.#attributes = attributesIn(attributes);
  }

  getName(): string {
    return this.#name;
  }

  getLabel(): string | Markup | undefined {
    return this.#label;
  }

  setLabel(label: string | Markup): this {
    this.#label = label;
    return this;
  }

  getDefault(): unknown {
    return this.#default;
  }

  setDefault(value: unknown): this {
    this.#default = value;
    return this;
  }

  getAttribute(name: string, otherwise?: unknown): unknown {
    return item(this.#attributes, name) ?? otherwise;
  }

  getAttributes(): Plain {
    return { ...this.#attributes };
  }

  setAttribute(name: string, value: unknown): this {
    return this.setAttributes({ ...this.#attributes, [name]: value });
  }

  setAttributes(attributes: Plain): this {
    this.#attributes = attributesIn(attributes);
    return this;
  }

  getUserOption(name: string, otherwise?: unknown): unknown {
    return item(this.#userOptions, name) ?? otherwise;
  }

  getUserOptions(): Plain {
    return this.#userOptions;
  }

  setUserOption(name: string, value: unknown): this {
    return this.setUserOptions({ ...this.#userOptions, [name]: value });
  }

  setUserOptions(options: Plain): this {
    this.#userOptions = options;
    return this;
  }
}
