import { VoltError } from '../../engine/errors/volt-error.js';
import { entriesOf, isArray, isIterable, valuesOf } from '../../engine/values/arrays.js';
import { equals, identical } from '../../engine/values/compare.js';
import { describe, isMissing, text, truthy } from '../../engine/values/conversions.js';
import { Markup } from '../../engine/values/markup.js';
import { Builder, content, merged, take, type AttributeMap, type Html } from './html.js';

function fieldAttributes(type: string, name: unknown, value: unknown, given: unknown): AttributeMap {
  if (isMissing(name)) throw new VoltError('A form field needs a name as its first argument');
  const id = text(name).includes('[') ? null : text(name);
  return merged({ type, id, name: text(name), value: isMissing(value) ? null : text(value) }, given);
}

/** `tag.inputText('q', value, attributes)` and its kin. */
export class Input extends Builder {
  readonly #attributes: AttributeMap;

  constructor(html: Html, type: string, [name, value, given]: unknown[]) {
    super(html);
    this.#attributes = fieldAttributes(type, name, value, given);
  }

  setValue(value?: unknown): this {
    if (!isMissing(value)) this.#attributes.set('value', text(value));
    return this;
  }

  setType(type: unknown): this {
    this.#attributes.set('type', text(type));
    return this;
  }

  override toString(): string {
    return this.written(new Map(this.#attributes));
  }

  protected written(attributes: AttributeMap): string {
    return this.html.void('input', attributes);
  }
}

export class Textarea extends Input {
  protected override written(attributes: AttributeMap): string {
    attributes.delete('type');
    return this.html.element('textarea', content(take(attributes, 'value')), attributes);
  }
}

/** A checkbox or radio button. It is checked when `checked` is true, "checked", or its own value. */
export class Checkable extends Input {
  #label: AttributeMap | undefined;
  #strict = false;

  /** Wraps it in a label, whose text is under `text`. */
  label(attributes?: unknown): this {
    this.#label = merged(attributes);
    return this;
  }

  strict(flag: unknown = true): this {
    this.#strict = truthy(flag);
    return this;
  }

  protected override written(attributes: AttributeMap): string {
    const { html } = this;
    if (this.#isChecked(take(attributes, 'checked'), attributes.get('value')))
      attributes.set('checked', 'checked');
    const value = take(attributes, 'unchecked');
    const hidden =
      isMissing(value) || text(value) === ''
        ? ''
        : html.void('input', merged({ type: 'hidden', name: attributes.get('name'), value: text(value) }));
    const field = html.void('input', attributes);
    if (!this.#label) return hidden + field;
    const label = merged({ for: attributes.get('id') }, this.#label);
    return hidden + html.element('label', field + html.text(take(label, 'text')), label);
  }

  #isChecked(checked: unknown, value: unknown): boolean {
    if (isMissing(checked)) return false;
    if (checked === true || (!isArray(checked) && text(checked).toLowerCase() === 'checked')) return true;
    return (this.#strict ? identical : equals)(checked, value);
  }
}

/** Checkboxes or radio buttons of one name, from a hash of value and label. A label may be a hash of attributes. */
export function group(html: Html, type: string, [name, options, checked, shared]: unknown[]): Markup {
  if (!isArray(options))
    throw new VoltError(`A group of inputs needs a hash of options, not ${describe(options)}`);
  const chosen =
    isArray(checked) || isIterable(checked) ? valuesOf(checked) : isMissing(checked) ? [] : [checked];
  const stem = text(name)
    .replaceAll('[', '_')
    .replaceAll(']', '')
    .replace(/(?<!_)_+$/, '');
  const lines = entriesOf(options).map(([key, option]) => {
    const value = text(key);
    const own = merged(isArray(option) ? option : { label: option });
    const label = take(own, 'label') ?? value;
    const id = own.get('id') ?? `${stem}_${value}`;
    const isChosen = chosen.some((each) => equals(each, value));
    const attributes = merged({ type }, shared, own, {
      id,
      name: text(name),
      value,
      checked: isChosen && 'checked',
    });
    return html.open('input', attributes) + html.element('label', content(label), merged({ for: id }));
  });
  return new Markup(lines.join('\n'));
}
