import { VoltError } from '../../engine/errors/volt-error.js';
import { item } from '../../engine/values/access.js';
import { entriesOf, isArray } from '../../engine/values/arrays.js';
import { equals } from '../../engine/values/compare.js';
import { describe, isMissing, text, truthy } from '../../engine/values/conversions.js';
import { Builder, content, merged, spacing, type AttributeMap, type Html, type Spacing } from './html.js';

/** An element with a line for each child. With no child, it prints nothing. */
class Lines {
  depth = 1;
  readonly #name: string;
  readonly #spacing: Spacing;
  readonly #attributes: AttributeMap;
  #lines = '';

  constructor(name: string, [indent, delimiter, attributes]: unknown[]) {
    this.#name = name;
    // Only a list takes an empty delimiter for none given.
    this.#spacing = spacing(indent, text(delimiter) || undefined);
    this.#attributes = merged(attributes);
  }

  add(html: string): void {
    this.#lines += this.#spacing.indent.repeat(this.depth) + html + this.#spacing.delimiter;
  }

  written(html: Html): string {
    return this.#lines && html.element(this.#name, this.#spacing.delimiter + this.#lines, this.#attributes);
  }
}

/** `tag.ul(indent, delimiter, attributes)` and `tag.ol(…)` */
export class List extends Builder {
  readonly #lines: Lines;
  readonly #raw: boolean;

  constructor(html: Html, name: 'ul' | 'ol', args: unknown[], raw = false) {
    super(html);
    this.#lines = new Lines(name, args);
    this.#raw = raw;
  }

  add(label: unknown, attributes?: unknown, raw?: unknown): this {
    this.#lines.add(this.html.element('li', content(label, this.#raw || raw), merged(attributes)));
    return this;
  }

  override toString(): string {
    return this.#lines.written(this.html);
  }
}

interface SelectData {
  getOptions(): object;
  getAttributes?(): unknown;
}

/** `tag.inputSelect(indent, delimiter, attributes)`. Call `selected` before adding the options. */
export class Select extends Builder {
  readonly #lines: Lines;
  #selected = '';
  #strict = false;

  constructor(html: Html, args: unknown[]) {
    super(html);
    this.#lines = new Lines('select', args);
  }

  selected(value: unknown): this {
    this.#selected = text(value);
    return this;
  }

  strict(flag: unknown = true): this {
    this.#strict = truthy(flag);
    return this;
  }

  add(label: unknown, given?: unknown, attributes?: unknown, raw?: unknown): this {
    const value = text(given);
    const isSelected =
      this.#selected !== '' && (this.#strict ? value === this.#selected : equals(value, this.#selected));
    const own = value === '' ? null : isSelected ? { value, selected: 'selected' } : { value };
    return this.#option(content(label, raw), merged(attributes, own));
  }

  /** An option that is never selected, and may have an empty value. */
  addPlaceholder(label: unknown, value?: unknown, attributes?: unknown, raw?: unknown): this {
    return this.#option(
      content(label, raw),
      merged(attributes, isMissing(value) ? null : { value: text(value) }),
    );
  }

  /** A prompt that shows at first, and cannot be chosen. */
  placeholder(label: unknown): this {
    return this.#option(content(label), merged({ value: '', disabled: 'disabled', selected: 'selected' }));
  }

  /** Opens a group, or closes the one that is open. */
  optGroup(label?: unknown, attributes?: unknown): this {
    const lines = this.#lines;
    const opens = lines.depth === 1;
    lines.depth = 1;
    lines.add(opens ? this.html.open('optgroup', merged(attributes, { label: text(label) })) : '</optgroup>');
    if (opens) lines.depth = 2;
    return this;
  }

  /** Takes a hash of value and label, in which a hash is a group, or an object whose `getOptions()` gives one. */
  fromData(data: unknown): this {
    const provider = typeof item(data, 'getOptions') === 'function' ? (data as SelectData) : undefined;
    const options = provider ? provider.getOptions() : data;
    if (!isArray(options)) throw new VoltError(`A select needs a hash of options, not ${describe(options)}`);
    const attributes = provider?.getAttributes?.();
    const add = ([value, label]: [unknown, unknown]): this => this.add(label, value, item(attributes, value));
    for (const [key, label] of entriesOf(options)) {
      if (isArray(label)) {
        this.optGroup(key);
        entriesOf(label).forEach(add);
        this.optGroup();
      } else {
        add([key, label]);
      }
    }
    return this;
  }

  override toString(): string {
    return this.#lines.written(this.html);
  }

  #option(label: string, attributes: AttributeMap): this {
    this.#lines.add(this.html.element('option', label, attributes));
    return this;
  }
}
