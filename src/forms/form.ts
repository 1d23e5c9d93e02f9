import { didYouMean } from '../engine/errors/suggest.js';
import { VoltError } from '../engine/errors/volt-error.js';
import type { Plain } from '../engine/values/arrays.js';
import { describe, isMissing, text } from '../engine/values/conversions.js';
import { Markup } from '../engine/values/markup.js';
import { postedFields } from './checking/body.js';
import { check, type Model } from './checking/check.js';
import { FAULTS } from './checking/validators.js';
import { AbstractElement } from './elements/abstract-element.js';
import { attributesIn } from './elements/html.js';
import { bareName, entityValue } from './entity.js';
import { FormSettings } from './form-settings.js';
import { alertHtml, fieldHtml, messagesHtml } from './layout.js';
import { messageAbout, messageList, type Message, type Messages } from './message.js';
import { controlsOf } from './schema/controls.js';
import type { SchemaOptions } from './schema/options.js';
import { shapeOf } from './schema/shapes.js';
import type { InputOf, OutputOf, StandardSchema } from './standard-schema.js';

/** A form's elements, and one request's values and messages. */
export class Form<Values = Record<string, unknown>>
  extends FormSettings
  implements Iterable<AbstractElement>
{
  #elements = new Map<string, AbstractElement>();
  #model: Model | undefined;
  /** Those that are about no element. */
  #messages: Message[] = [];
  #checked: { values: unknown } | undefined;

  /** A form with a field for each property of an object schema, which also checks it. */
  static fromSchema<Schema extends StandardSchema>(
    schema: Schema,
    options: SchemaOptions<InputOf<Schema>> = {},
  ): Form<OutputOf<Schema>> {
    const form = new this<OutputOf<Schema>>(options.entity);
    form.#model = { schema, shape: shapeOf(schema) };
    for (const element of controlsOf(form.#model.shape, options)) form.add(element);
    return form;
  }

  /** Adds it at the end, or after or before the element called `position`. It replaces one of its name. */
  add(element: AbstractElement, position?: string | null, before = false): this {
    if (!(element instanceof AbstractElement))
      throw new TypeError(`A form takes one of "elements", not ${describe(element)}`);
    const neighbour = isMissing(position) ? undefined : this.get(position);
    element.joinForm(this);
    const name = bareName(element.getName());
    this.#elements.set(name, element);
    if (!neighbour) return this;
    const others = [...this.#elements].filter(([, other]) => other !== element);
    const at = others.findIndex(([, other]) => other === neighbour);
    if (at >= 0) this.#elements = new Map(others.toSpliced(before ? at : at + 1, 0, [name, element]));
    return this;
  }

  remove(name: string): boolean {
    return this.#elements.delete(bareName(text(name)));
  }

  has(name: string): boolean {
    return this.#find(name) !== undefined;
  }

  get(name: string): AbstractElement {
    const element = this.#find(name);
    if (element) return element;
    const names = [...this.#elements.keys()];
    const advice = didYouMean(text(name), names) || `; it has ${names.join(', ') || 'none'}`;
    throw new VoltError(`The form has no element "${text(name)}"${advice}`);
  }

  getElements(): Record<string, AbstractElement> {
    return Object.fromEntries(this.#elements);
  }

  count(): number {
    return this.#elements.size;
  }

  [Symbol.iterator](): Iterator<AbstractElement> {
    return this.#elements.values();
  }

  render(name: string, attributes?: Plain): Markup {
    return this.get(name).render(attributes);
  }

  label(name: string, attributes?: Plain): Markup {
    return this.get(name).label(attributes);
  }

  getLabel(name: string): string | Markup {
    return this.get(name).getLabel() ?? name;
  }

  /** One element with its label and its messages. */
  field(name: string, attributes?: Plain): Markup {
    return new Markup(fieldHtml(this.get(name), attributesIn(attributes)));
  }

  /** The messages about the whole form, and then every field. */
  fields(): Markup {
    const parts = [alertHtml(this.#messages), ...Array.from(this, (element) => fieldHtml(element))];
    return new Markup(parts.filter(Boolean).join('\n'));
  }

  /** One field's messages, or without a name those about the whole form. */
  messages(name?: string): Markup {
    return messagesHtml(isMissing(name) ? this.#messages : this.getMessagesFor(name));
  }

  /** Checks a request's body. The form then shows its values, and holds a message for each fault. */
  async isValid(body: unknown): Promise<boolean> {
    this.#checked = undefined;
    this.#messages = [];
    for (const element of this) element.clear().setMessages([]);
    const posted = postedFields(body);
    const { values, messages } = posted
      ? await check(this.#elements, posted, this.#model)
      : { values: {}, messages: [FAULTS.body] };
    for (const message of messages) this.appendMessage(message);
    this.#checked = { values };
    return this.getMessages().length === 0;
  }

  /** The values that `isValid` accepted. Of a refused form, only the fields that passed are there. */
  getValues(): Values {
    if (!this.#checked) throw new VoltError('A form has no values before "await form.isValid(body)"');
    return this.#checked.values as Values;
  }

  /** What a field shows: what was posted, or else the entity's value, or else its default. */
  getValue(name: string): unknown {
    return this.has(name) ? this.get(name).getValue() : entityValue(this.getEntity(), text(name));
  }

  /** Forgets what was posted for these fields, or for all. */
  clear(names?: string | string[]): this {
    for (const element of isMissing(names) ? this : [names].flat().map((name) => this.get(name)))
      element.clear();
    return this;
  }

  getMessages(): Messages {
    return messageList([...this.#messages, ...[...this].flatMap((element) => element.getMessages())]);
  }

  getMessagesFor(name: string): Messages {
    return this.#find(name)?.getMessages() ?? this.getMessages().filter(text(name));
  }

  hasMessagesFor(name: string): boolean {
    return this.getMessagesFor(name).length > 0;
  }

  /** A message goes to the field that it names, and any other to the whole form. */
  appendMessage(given: string | Message): this {
    const message = messageAbout('', given);
    if (!this.#find(message.field)?.appendMessage(message)) this.#messages.push(message);
    return this;
  }

  #find(name: string): AbstractElement | undefined {
    return this.#elements.get(bareName(text(name)));
  }
}
