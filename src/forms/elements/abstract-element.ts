import { item } from '../../engine/values/access.js';
import type { Plain } from '../../engine/values/arrays.js';
import { describe, isMissing, text } from '../../engine/values/conversions.js';
import { Markup } from '../../engine/values/markup.js';
import { fieldValue } from '../../services/request/form-data.js';
import { isSingle } from '../checking/body.js';
import { checkedValidator, FAULTS, type Validator } from '../checking/validators.js';
import { bareName, entityValue } from '../entity.js';
import { messageAbout, messageList, type Message, type Messages } from '../message.js';
import { attributesIn, tagHtml } from './html.js';

/** What a request holds for one element. */
export interface Reading {
  value: unknown;
  /** What it was posted as, which an attribute can make differ from the element's name. */
  postedAs?: string;
  /** Why the form itself refuses it. A schema's own message is shown instead, when it has one. */
  fault?: string;
  /** The control has options, so an empty value is no answer. From a lone box it is "no". */
  fromOptions?: boolean;
  /** The form's schema has a rule for it. */
  inSchema?: boolean;
}

interface Owner {
  getEntity(): object | undefined;
}

/** What all elements share. Printed, an element is its control. */
export abstract class AbstractElement extends Markup {
  /** @internal Whether `render` ties a refused control to its messages. Phalcon's elements do not. */
  announces = false;
  readonly #name: string;
  #attributes: Plain;
  #userOptions: Plain = {};
  #label: string | Markup | undefined;
  #default: unknown;
  #validators: Validator[] = [];
  #messages: Message[] = [];
  #form: Owner | undefined;
  #posted: unknown;

  constructor(name: string, attributes?: Plain) {
    super('');
    if (typeof name !== 'string' || name.trim() === '')
      throw new TypeError(`A form's element needs a name, not ${describe(name)}`);
    this.#name = name.trim();
    this.#attributes = attributesIn(attributes);
  }

  /** The control's HTML. `given` are those among the attributes that this one call of `render` passed. */
  protected abstract control(attributes: Plain, given: Plain): string;

  render(attributes?: Plain): Markup {
    const given = attributesIn(attributes);
    const state = this.announces && this.hasMessages() ? this.state() : undefined;
    return new Markup(this.control({ ...this.#attributes, ...state, ...given }, given));
  }

  override toString(): string {
    return text(this.render());
  }

  override toJSON(): string {
    return this.toString();
  }

  label(attributes?: Plain): Markup {
    const id = this.#attributes.id ?? this.#name;
    return new Markup(tagHtml('label', { for: id, ...attributesIn(attributes) }, this.#label || id));
  }

  getName(): string {
    return this.#name;
  }

  getForm(): Owner | undefined {
    return this.#form;
  }

  getLabel(): string | Markup | undefined {
    return this.#label;
  }

  setLabel(label: string | Markup): this {
    this.#label = label;
    return this;
  }

  /** What was posted, or else the entity's value, or else the default. */
  getValue(): unknown {
    return this.#posted ?? entityValue(this.#form?.getEntity(), this.#postedName()) ?? this.#default;
  }

  getDefault(): unknown {
    return this.#default;
  }

  setDefault(value: unknown): this {
    this.#default = value;
    return this;
  }

  /** Forgets what was posted. */
  clear(): this {
    this.#posted = undefined;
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

  getValidators(): Validator[] {
    return [...this.#validators];
  }

  addValidator(validator: Validator): this {
    return this.addValidators([validator]);
  }

  addValidators(validators: Validator[]): this {
    this.#validators.push(...validators.map((each) => checkedValidator(each, this.#name)));
    return this;
  }

  getMessages(): Messages {
    return messageList(this.#messages);
  }

  hasMessages(): boolean {
    return this.#messages.length > 0;
  }

  appendMessage(message: string | Message): this {
    return this.setMessages([...this.#messages, message]);
  }

  setMessages(messages: (string | Message)[]): this {
    this.#messages = messages.map((message) => messageAbout(bareName(this.#name), message));
    return this;
  }

  /** @internal */
  joinForm(form: Owner): void {
    if (this.#form && this.#form !== form) {
      throw new TypeError(
        `"${this.#name}" is in another form already. An element holds what a visitor typed: make one for each form`,
      );
    }
    this.#form = form;
  }

  /** @internal An id that a list of ids can hold. */
  id(): string {
    return text(this.#attributes.id ?? bareName(this.#name).replaceAll(']', '').replace(/[\s[]/g, '_'));
  }

  /** @internal The attributes that tie the control to the note with its messages or its hint. */
  state(): Plain {
    const note = `${this.id()}-note`;
    return {
      'aria-invalid': this.hasMessages() ? 'true' : undefined,
      'aria-describedby': `${text(this.#attributes['aria-describedby'])} ${note}`.trim(),
    };
  }

  /** @internal Keeps what was posted, to show it again. */
  receive(posted: Plain): Reading {
    const reading = this.read(fieldValue(posted, this.#postedName()));
    this.#posted = reading.value ?? (reading.fault ? '' : this.unposted());
    return { ...reading, postedAs: bareName(this.#postedName()) };
  }

  /** @internal What no message may quote. */
  secrets(): string[] {
    return this.isSecret() && typeof this.#posted === 'string' ? [this.#posted] : [];
  }

  /** @internal */
  protected isSecret(): boolean {
    return this.#attributes.type === 'password';
  }

  /** @internal */
  protected takesList(): boolean {
    return this.#postedName().endsWith('[]');
  }

  /** @internal What it shows when a request leaves it out. Undefined leaves the entity's value. */
  protected unposted(): unknown {
    return undefined;
  }

  /** @internal */
  protected read(posted: unknown): Reading {
    const list = this.takesList();
    if (isMissing(posted)) return { value: list ? [] : undefined };
    const values: unknown[] =
      list && Array.isArray(posted) ? posted.filter((each) => !isMissing(each)) : [posted];
    if (!values.every(isSingle)) return { value: undefined, fault: FAULTS.invalid };
    return { value: list ? values : posted };
  }

  /** Radio buttons have a name each in the form, and share the one in their attributes. */
  #postedName(): string {
    return text(this.#attributes.name ?? this.#name);
  }
}
