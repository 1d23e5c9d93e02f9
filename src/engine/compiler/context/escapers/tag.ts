import { VoltError } from '../../../errors/volt-error.js';
import { precaution, step, type Step } from '../landing.js';
import { upcoming, VALUE, type PointOf } from '../points.js';
import { notable } from '../reading/elements.js';
import { DATA, TEXT, WORDS, type Html } from '../reading/state.js';
import type { Choice } from './choice.js';

type Value = PointOf<'value'>;

const exposed = (steps: Step[], ...after: Html[]): Choice<Html> => ({ steps, after, exposed: true });

/** Straight after `<` or `</`: the name in `<{{ tag }}>`, or the text in `<td><{{ limit }}</td>`. */
export function afterBracket(state: Html, value: Value): Choice<Html> {
  const isText = upcoming(value, /^[^<>=]*/).every((text) => text === '' || text.startsWith('<'));
  if (isText && !state.closing)
    return exposed([step('html'), precaution('afterLessThan')], state, { ...TEXT, foreign: state.foreign });
  if (value.encoding !== 'raw' && upcoming(value).some((text) => /^[a-z]/i.test(text)))
    throw new VoltError(
      "A value cannot be the start of an element's name: join the whole name with ~ in a variable",
    );
  const holdsTags = upcoming(value, /^[^<>]*/).some((text) => text.startsWith('<'));
  return exposed([step(holdsTags ? 'elementName' : 'elementOrText')], {
    ...state,
    at: 'tagName',
    element: DATA,
  });
}

/** Anywhere in a tag but an attribute's value. */
export function inTag(state: Html, value: Value): Choice<Html> {
  const { at, element, attribute } = state;
  if (at === 'tagName' && /^h$|[^a-z\d]$/.test(element) && !element.endsWith(DATA))
    return exposed([step('restOfName')], state, { ...state, element: DATA });

  const start = at === 'name' && attribute !== WORDS ? attribute : '';
  const next = upcoming(value);
  const inside: Html = { ...state, at: 'name', element: notable(element), tail: '' };
  const touches = at === 'tagName' || at === 'name';
  const isName =
    /[-_:.]$/.test(start) ||
    next.some((text) => /^(?:[-_.]|:\w|\d)/.test(text)) ||
    upcoming(value, /^[\t\n\f\r ]*/).some((text) => text.startsWith('='));
  if (!isName) {
    const steps = [step('inTag')];
    if (touches) steps.push(precaution('spaceBefore'));
    if (next.some((text) => !/^(?:[\t\n\f\r />]|$)/.test(text) && text !== VALUE))
      steps.push(precaution('spaceAfter'));
    return {
      steps,
      after: [state, { ...inside, attribute: WORDS }],
      exposed: value.encoding !== 'attributes',
    };
  }

  const named: Html = { ...inside, attribute: start.includes('-') ? `-${DATA}` : DATA };
  if (start.startsWith('on') && value.encoding !== 'raw')
    throw new VoltError(
      'A value cannot name an event handler: write each handler out, in a branch of its own',
    );
  if (start.includes('-')) return exposed([step('restOfName')], named);
  const steps = [step('attributeName', start.replace(DATA, ''))];
  return exposed(touches && start === '' ? [...steps, precaution('spaceBefore')] : steps, named);
}
