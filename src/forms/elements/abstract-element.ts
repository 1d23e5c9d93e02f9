import { isArray, type Plain } from '../../engine/values/arrays.js';
import { isMissing, text } from '../../engine/values/conversions.js';
import { Markup } from '../../engine/values/markup.js';
import type { Helper } from '../../helpers/tags/helper.js';
import { fieldValue } from '../../services/request/form-data.js';
import type { Tag } from '../../services/tag/tag.js';
import { isSingle } from '../checking/body.js';
import { checkedValidator, FAULTS, type Validator } from '../checking/validators.js';
import { bareName, entityValue } from '../entity.js';
import { messageAbout, messageList, type Message, type Messages } from '../message.js';
import { ElementSettings } from './element-settings.js';
import { attributesIn, helperHtml, tagHtml } from './html.js';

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
  getTag(): Tag | undefined;
}

/** What all elements share. Printed, an element is its control. */
export abstract class AbstractElement extends ElementSettings {
  /** @internal Whether `render` ties a refused control to its messages. Phalcon's elements do not. */
  announces = false;
  #validators: Validator[] = [];
  #messages: Message[] = [];
  #form: Owner | undefined;
  #posted: unknown;
  #isCleared = false;

  /** The control's HTML. `given` are those among the attributes that this one call of `render` passed. */
  protected abstract control(attributes: Plain, given: Plain): string;

  render(attributes?: Plain): Markup {
    const given = attributesIn(attributes);
    const state = this.announces && this.hasMessages() ? this.state() : undefined;
    return new Markup(this.control({ ...this.getAttributes(), ...state, ...given }, given));
  }

  override toString(): string {
    return text(this.render());
  }

  override toJSON(): string {
    return this.toString();
  }

  label(attributes?: Plain): Markup {
    const id = this.getAttribute('id') ?? this.getName();
    return new Markup(tagHtml('label', { for: id, ...attributesIn(attributes) }, this.getLabel() || id));
  }

  getForm(): Owner | undefined {
    return this.#form;
  }

  /** What was posted, or else the entity's value, or else what the form's `tag` has, or else the default. */
  getValue(): unknown {
    const own = this.#posted ?? entityValue(this.#form?.getEntity(), this.#postedName());
    return own ?? this.#fromTag() ?? this.getDefault();
  }

  /** Forgets what was posted. */
  clear(): this {
    this.#posted = undefined;
    this.#isCleared = true;
    return this;
  }

  getValidators(): Validator[] {
    return [...this.#validators];
  }

  addValidator(validator: Validator): this {
    return this.addValidators([validator]);
  }

  addValidators(validators: Validator[]): this {
    this.#validators.push(...validators.map((each) => checkedValidator(each, this.getName())));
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
    this.#messages = messages.map((message) => messageAbout(bareName(this.getName()), message));
    return this;
  }

  /** @internal */
  joinForm(form: Owner): void {
    if (this.#form && this.#form !== form) {
      throw new TypeError(
        `"${this.getName()}" is in another form already. An element holds what a visitor typed: make one for each form`,
      );
    }
    this.#form = form;
  }

  /** @internal An id that a list of ids can hold. */
  id(): string {
    return text(
      this.getAttribute('id') ?? bareName(this.getName()).replaceAll(']', '').replace(/[\s[]/g, '_'),
    );
  }

  /** @internal The attributes that tie the control to the note with its messages or its hint. */
  state(): Plain {
    const note = `${this.id()}-note`;
    return {
      'aria-invalid': this.hasMessages() ? 'true' : undefined,
      'aria-describedby': `${text(this.getAttribute('aria-describedby'))} ${note}`.trim(),
    };
  }

  /** @internal Keeps what was posted, to show it again. */
  receive(posted: Plain): Reading {
    const reading = this.read(fieldValue(posted, this.#postedName()));
    this.#isCleared = false;
    this.#posted = reading.value ?? (reading.fault ? '' : this.unposted());
    return { ...reading, postedAs: bareName(this.#postedName()) };
  }

  /** @internal What no message may quote. */
  secrets(): string[] {
    return this.isSecret() && typeof this.#posted === 'string' ? [this.#posted] : [];
  }

  /** @internal What a tag helper prints if it finds `value` where it would ask the request. */
  protected print(helper: Helper, args: unknown[], value: unknown): string {
    return helperHtml(helper, args, value, this.#form?.getTag());
  }

  /** @internal */
  protected isSecret(): boolean {
    return this.getAttribute('type') === 'password';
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

  #fromTag(): unknown {
    const value = this.#isCleared ? undefined : this.#form?.getTag()?.getValue(this.#postedName());
    // A visitor can post a list or a hash under any name.
    return isArray(value) ? this.read(value).value : value;
  }

  /** Radio buttons have a name each in the form, and share the one in their attributes. */
  #postedName(): string {
    return text(this.getAttribute('name') ?? this.getName());
  }
}
