import { item } from '../../engine/values/access.js';
import { entriesOf, isArray, valuesOf, type Plain } from '../../engine/values/arrays.js';
import { text, truthy } from '../../engine/values/conversions.js';
import { checkableOf } from '../../helpers/tags/fields.js';
import { SELECT } from '../../helpers/tags/select.js';
import { FAULTS } from '../checking/validators.js';
import { bareName } from '../entity.js';
import { AbstractElement, type Reading } from './abstract-element.js';
import { attributesIn, tagHtml } from './html.js';

/** An option's value as the page has it. `false` would print as nothing, which means no choice. */
export function optionValue(value: unknown): string {
  return value === false ? '0' : text(value);
}

/** An element with options: a hash or a Map from values to labels. */
abstract class Choice extends AbstractElement {
  #options: object;

  constructor(name: string, options?: object | null, attributes?: Plain) {
    super(name, attributes);
    this.#options = options ?? {};
  }

  getOptions(): object {
    return this.#options;
  }

  setOptions(options: object): this {
    this.#options = options;
    return this;
  }

  /** @internal */
  protected offered(): unknown[] {
    return entriesOf(this.#options).map(([value]) => value);
  }

  /** @internal */
  protected chosen(attributes: Plain): unknown {
    const value = this.getValue() ?? attributes.value;
    return value === false ? optionValue(value) : value;
  }

  /** @internal With no options here, a view or a script supplies them, and any value passes. */
  protected override read(posted: unknown): Reading {
    const reading = { ...super.read(posted), fromOptions: true };
    const offered = new Set(this.offered().map(optionValue));
    const blank = text(this.getAttribute('emptyValue'));
    const isOffered = (value: string) => offered.size === 0 || offered.has(value) || value === blank;
    const values = [reading.value ?? []].flat().map(optionValue);
    return values.every(isOffered) ? reading : { ...reading, fault: FAULTS.choice };
  }
}

export class Select extends Choice {
  /** Adds a hash of options, or one label under the next number. */
  addOption(option: object | string): this {
    const options = entriesOf(this.getOptions());
    const next = options.reduce(
      (most, [key]) => (typeof key === 'number' ? Math.max(most, key + 1) : most),
      0,
    );
    return this.setOptions(
      new Map([...options, ...entriesOf(isArray(option) ? option : { [next]: option })]),
    );
  }

  protected control(attributes: Plain): string {
    const args = [this.getName(), this.getOptions(), { ...attributes, value: undefined }];
    return this.print(SELECT, args, this.chosen(attributes));
  }

  /** @internal */
  protected override takesList(): boolean {
    return super.takesList() || truthy(this.getAttribute('multiple'));
  }

  /** @internal */
  protected override offered(): unknown[] {
    const using = this.getAttribute('using');
    if (Array.isArray(using)) return valuesOf(this.getOptions()).map((row) => item(row, using[0]));
    const valuesIn = (options: object): unknown[] =>
      entriesOf(options).flatMap(([value, label]) => (isArray(label) ? valuesIn(label) : [value]));
    return valuesIn(this.getOptions());
  }
}

/** A labelled box for each option. An option can be a hash of its `label` and its own attributes. */
export abstract class BoxGroup extends Choice {
  protected abstract readonly type: string;

  protected control(attributes: Plain): string {
    const chosen = this.chosen(attributes);
    const name = this.takesList() ? `${bareName(this.getName())}[]` : this.getName();
    const boxes = entriesOf(this.getOptions()).map(([key, option]) => {
      const value = optionValue(key);
      const { label = value, ...own } = isArray(option) ? attributesIn(option) : { label: option };
      const box = { ...attributes, id: `${text(attributes.id ?? this.id())}_${value}`, ...own, value };
      return (
        this.print(checkableOf(this.type), [name, box], chosen) + tagHtml('label', { for: box.id }, label)
      );
    });
    return boxes.join('\n');
  }
}

export class RadioGroup extends BoxGroup {
  protected readonly type = 'radio';
}

export class CheckGroup extends BoxGroup {
  protected readonly type = 'checkbox';

  /** @internal */
  protected override takesList(): boolean {
    return true;
  }
}
