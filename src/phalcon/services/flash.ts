import { entriesOf, isArray, toRecord, valuesOf, type Plain } from '../../engine/values/arrays.js';
import { html, text, truthy } from '../../engine/values/conversions.js';
import { escapeHtml } from '../../engine/values/escape.js';
import { Echo, type Markup } from '../../engine/values/markup.js';
import { DEFAULT_CLASSES, Flash } from '../../services/flash.js';
import { fill } from '../placeholders.js';

const listOf = (value: unknown): unknown[] => (isArray(value) ? valuesOf(value) : [value]);

function classesOf(byType: Plain, type: string): string {
  return Object.hasOwn(byType, type) ? escapeHtml(listOf(byType[type]).map(text).join(' ')) : '';
}

/** The `flash` service, with Phalcon's settings for its markup. They last for the request. */
export class PhalconFlash extends Flash {
  #classes: Plain = Object.fromEntries(DEFAULT_CLASSES);
  #icons: Plain = {};
  #template = '';
  #escapes = true;
  #wraps = true;

  override output(remove = true): Markup {
    const groups = entriesOf(this.getMessages(null, remove));
    return new Echo(groups.map(([type, messages]) => this.outputMessage(text(type), messages)).join(''));
  }

  /** Prints a message, or a list of them, without the session. */
  outputMessage(type: string, messages: unknown): Markup {
    const [cssClass, cssIconClass] = [classesOf(this.#classes, type), classesOf(this.#icons, type)];
    const icon = cssIconClass && '<i class="%cssIconClass%"></i> ';
    const usual = `${cssClass ? `<div class="%cssClass%">${icon}` : '<div>'}%message%</div>\n`;
    const template = this.#wraps ? this.#template || usual : '%message%';
    const written = listOf(messages).map((each) =>
      fill(template, { cssClass, cssIconClass, message: this.#escapes ? html(each) : text(each) }),
    );
    return new Echo(written.join(''));
  }

  /** A type that is left out has no class. */
  override setCssClasses(classes: object): this {
    this.#classes = { ...toRecord(classes ?? {}) };
    return this;
  }

  getCssClasses(): Plain {
    return { ...this.#classes };
  }

  setCssIconClasses(classes: object): this {
    this.#icons = { ...toRecord(classes ?? {}) };
    return this;
  }

  setCustomTemplate(template: string): this {
    this.#template = text(template);
    return this;
  }

  setAutoescape(flag: unknown): this {
    this.#escapes = truthy(flag);
    return this;
  }

  setAutomaticHtml(flag: unknown): this {
    this.#wraps = truthy(flag);
    return this;
  }
}
