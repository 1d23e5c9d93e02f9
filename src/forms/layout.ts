import { html, text } from '../engine/values/conversions.js';
import { Markup } from '../engine/values/markup.js';
import type { AbstractElement } from './elements/abstract-element.js';
import { BoxGroup } from './elements/choices.js';
import { tagHtml } from './elements/html.js';
import { Check, Hidden, Radio, Submit } from './elements/index.js';
import { bareName } from './entity.js';
import type { Message } from './message.js';

export function messagesHtml(messages: Message[]): Markup {
  return new Markup(messages.map(({ message }) => html(message)).join('<br>'));
}

/** Messages that no visible control is tied to. */
export function alertHtml(messages: Message[]): string {
  return messages.length > 0 ? tagHtml('p', { class: 'error', role: 'alert' }, messagesHtml(messages)) : '';
}

/** An element with its label, and a note that holds its messages or else its hint. */
export function fieldHtml(element: AbstractElement, attributes: Record<string, unknown> = {}): string {
  if (element instanceof Hidden || element instanceof Submit) {
    const caption =
      element instanceof Submit && (element.getValue() ?? element.getAttribute('value', labelOf(element)));
    const control = element.render(caption === false ? attributes : { value: caption, ...attributes });
    return text(control) + alertHtml(element.getMessages());
  }
  const refused = element.hasMessages();
  const content = refused ? messagesHtml(element.getMessages()) : element.getUserOption('hint');
  const note = content
    ? tagHtml('p', { id: `${element.id()}-note`, class: refused ? 'error' : 'hint' }, content)
    : '';
  const id = attributes.id ?? element.id();
  const control = text(element.render({ id, ...(note ? element.state() : {}), ...attributes }));

  if (element instanceof BoxGroup)
    return wrapped('fieldset', [tagHtml('legend', {}, labelOf(element)), control, note]);
  const label = tagHtml('label', { for: id }, labelOf(element));
  const isBox = element instanceof Check || element instanceof Radio;
  return wrapped('div', isBox ? [control, label, note] : [label, control, note]);
}

function labelOf(element: AbstractElement): string | Markup {
  return element.getLabel() ?? bareName(element.getName());
}

function wrapped(tag: string, parts: string[]): string {
  return [`<${tag} class="field">`, ...parts.filter(Boolean), `</${tag}>`].join('\n');
}
