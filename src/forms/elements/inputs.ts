import type { Plain } from '../../engine/values/arrays.js';
import { text } from '../../engine/values/conversions.js';
import { inputOf, TEXT_AREA } from '../../helpers/tags/fields.js';
import { isUpload } from '../checking/body.js';
import { FAULTS } from '../checking/validators.js';
import { AbstractElement, type Reading } from './abstract-element.js';

/** An `<input>` that holds a text. Its `type` attribute replaces its class's, as in `{ type: 'tel' }`. */
abstract class Input extends AbstractElement {
  protected abstract readonly type: string;

  protected control(attributes: Plain, given: Plain): string {
    const type = text(attributes.type ?? this.type);
    // A view may give a password another type, to let it be read as it is typed.
    let value = this.isSecret() ? undefined : (this.getValue() ?? attributes.value);
    if (this.takesList() && Array.isArray(value)) value = value[0];
    return this.print(inputOf(type), [this.getName(), { ...attributes, value: given.value }], value);
  }
}

export class Text extends Input {
  protected readonly type = 'text';
}

export class Email extends Input {
  protected readonly type = 'email';
}

export class Hidden extends Input {
  protected readonly type = 'hidden';
}

export class Numeric extends Input {
  protected readonly type = 'number';
}

export class Date extends Input {
  protected readonly type = 'date';
}

export class Password extends Input {
  protected readonly type = 'password';

  /** @internal */
  protected override isSecret(): boolean {
    return true;
  }
}

export class File extends Input {
  protected readonly type = 'file';

  /** @internal An upload is whatever the parser made of it. */
  protected override read(posted: unknown): Reading {
    const files = [posted].flat().filter(isUpload);
    if (this.takesList() || this.getAttribute('multiple')) return { value: files };
    return files.length > 1 ? { value: undefined, fault: FAULTS.invalid } : { value: files[0] };
  }
}

export class Submit extends Input {
  protected readonly type = 'submit';

  /** Before Phalcon 5, its name was its caption. */
  protected override control(attributes: Plain, given: Plain): string {
    const value = attributes.value ?? (this.getForm()?.getTag() && this.getName());
    return super.control({ ...attributes, value }, given);
  }

  /** @internal Its value is its caption, which no request changes. */
  protected override read(): Reading {
    return { value: undefined };
  }
}

export class TextArea extends AbstractElement {
  protected control(attributes: Plain, given: Plain): string {
    const value = given.value ?? this.getValue() ?? attributes.value;
    return this.print(TEXT_AREA, [this.getName(), { ...attributes, value }], undefined);
  }
}
