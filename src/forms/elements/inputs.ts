import type { Plain } from '../../engine/values/arrays.js';
import { isMissing, text } from '../../engine/values/conversions.js';
import { input, textArea } from '../../helpers/tags/fields.js';
import { AbstractElement, type Reading } from './abstract-element.js';
import { DOCTYPE, showing } from './html.js';

/** The part of an ISO timestamp that each type of input takes. */
const TIMESTAMP_PARTS = new Map([
  ['date', [0, 10]],
  ['month', [0, 7]],
  ['datetime-local', [0, 16]],
  ['time', [11, 16]],
]);

/** An `<input>` that holds a text. Its `type` attribute replaces its class's, as in `{ type: 'tel' }`. */
abstract class Input extends AbstractElement {
  protected abstract readonly type: string;

  protected control(attributes: Plain, given: Plain): string {
    const type = text(attributes.type ?? this.type);
    let value = given.value ?? this.getValue() ?? attributes.value;
    if (this.takesList() && Array.isArray(value)) value = value[0];
    const part = TIMESTAMP_PARTS.get(type);
    if (part && value instanceof globalThis.Date) value = text(value).slice(...part);
    // The helper shows a password's value only when the attributes hold it.
    return input(type, showing(value), [this.getName(), { ...attributes, value: given.value }], DOCTYPE);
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

  /** @internal An upload is whatever the parser made of it. With no file chosen, a browser sends a nameless one. */
  protected override read(posted: unknown): Reading {
    const isChosen = (file: unknown) => !isMissing(file) && file !== '' && (file as Plain).name !== '';
    const files = [posted].flat().filter(isChosen);
    return {
      value: this.takesList() || this.getAttribute('multiple') || files.length > 1 ? files : files[0],
    };
  }
}

export class Submit extends Input {
  protected readonly type = 'submit';

  /** @internal Its value is its caption, which no request changes. */
  protected override read(): Reading {
    return { value: undefined };
  }
}

export class TextArea extends AbstractElement {
  protected control(attributes: Plain, given: Plain): string {
    const content = text(given.value ?? this.getValue() ?? attributes.value);
    // A browser drops one line break after the opening tag.
    const value = /^[\r\n]/.test(content) ? `\n${content}` : content;
    return textArea(showing(undefined), [this.getName(), { ...attributes, value }]);
  }
}
