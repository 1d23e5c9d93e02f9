import type { Plain } from '../../engine/values/arrays.js';
import { isMissing, text, truthy } from '../../engine/values/conversions.js';
import { checkableOf, inputOf } from '../../helpers/tags/fields.js';
import { AbstractElement, type Reading } from './abstract-element.js';

/** One checkbox or radio button. It is ticked when the form's value is its `value` attribute, or `true`. */
abstract class Box extends AbstractElement {
  protected abstract readonly type: string;

  protected control(attributes: Plain): string {
    let chosen = this.getValue();
    // The `checked` attribute is only where it starts.
    if (!isMissing(chosen)) attributes.checked = undefined;
    if (chosen === true) chosen = attributes.value ?? true;
    else if (chosen === false) chosen = this.type === 'radio' ? '0' : undefined;
    if (isMissing(attributes.value) && !truthy(chosen)) chosen = undefined;
    return this.print(checkableOf(this.type), [this.getName(), attributes], chosen);
  }

  /** @internal */
  protected override unposted(): unknown {
    return '';
  }
}

export class Check extends Box {
  protected readonly type = 'checkbox';
  #unchecked: unknown;

  getUncheckedValue(): unknown {
    return this.#unchecked;
  }

  /** What `getValues()` holds when the box was not ticked. */
  setUncheckedValue(value: unknown): this {
    this.#unchecked = value;
    return this;
  }

  /** The attribute `unchecked` becomes a hidden field, which the browser posts whether or not the box is ticked. */
  protected override control({ unchecked, ...attributes }: Plain): string {
    const box = super.control(attributes);
    if (text(unchecked) === '') return box;
    const name = attributes.name ?? this.getName();
    return this.print(inputOf('hidden'), [{ name, value: unchecked }], undefined) + box;
  }

  /** @internal A ticked box may come after a hidden field of its name. PHP keeps the last, and Node's parsers keep both. */
  protected override read(posted: unknown): Reading {
    const own = text(this.getAttribute('value', 'on'));
    const isPair = Array.isArray(posted) && posted.length === 2 && posted.indexOf(own) === 1;
    const reading = super.read(isPair && !this.takesList() ? own : posted);
    return reading.fault ? reading : { value: reading.value ?? this.#unchecked };
  }
}

export class Radio extends Box {
  protected readonly type = 'radio';
}
