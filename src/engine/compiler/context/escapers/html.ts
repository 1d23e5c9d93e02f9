import { precaution, step, type Step } from '../landing.js';
import { upcoming, type PointOf } from '../points.js';
import { openValue } from '../reading/html.js';
import { DATA, TEXT, type Html, type State } from '../reading/state.js';
import { inAddress } from './address.js';
import type { Choice } from './choice.js';
import { inScript } from './script.js';
import { inStyle } from './style.js';
import { afterBracket, inTag } from './tag.js';
import { afterEquals } from './unquoted.js';

type Value = PointOf<'value'>;

/** Chooses how a value is printed in a state of HTML, and of the language inside it. */
export function inHtml(state: Html, value: Value): Choice<Html> {
  const plain = (steps: Step[], ...after: Html[]): Choice<Html> => ({
    steps: [step('html'), ...steps],
    after: [state, ...after],
    exposed: false,
  });
  switch (state.at) {
    case 'text':
    case 'bogusComment':
      return plain([]);
    case 'declaration':
      return plain([precaution('apart')], { ...TEXT, foreign: state.foreign, at: 'bogusComment' });
    case 'comment':
      return plain([precaution('inComment')], { ...state, tail: '' });
    case 'rawText':
      return inRawText(state, value);
    case 'tagOpen':
      return afterBracket(state, value);
    case 'value':
      return inValue(state, value);
    case 'beforeValue': {
      const choice = inValue(openValue(state, ''), value);
      // In `<input value={{ a }}/>` the slash would become part of the value.
      if (value.encoding !== 'raw' && upcoming(value).every((text) => text.startsWith('/>')))
        return {
          ...choice,
          steps: [...choice.steps, step('quoted')],
          after: [{ ...state, at: 'beforeName', attribute: '' }],
        };
      return value.encoding === 'raw'
        ? choice
        : { ...choice, steps: [...choice.steps, ...afterEquals(value)] };
    }
    default:
      return inTag(state, value);
  }
}

function inInner(inner: State, value: Value, mayClose = false): Choice<State> {
  switch (inner.language) {
    case 'html':
      return inHtml(inner, value);
    case 'address':
      return inAddress(inner, value);
    case 'script':
      return inScript(inner, value, mayClose);
    case 'style':
      return inStyle(inner, value, mayClose);
  }
}

/** The states of the element or attribute around an inner language. */
function around(state: Html, after: (State | undefined)[]): Html[] {
  return after.flatMap((inner) => [
    { ...state, inner },
    { ...state, inner, tail: '' },
  ]);
}

function inRawText(state: Html, value: Value): Choice<Html> {
  const { inner, element, tail } = state;
  const mayClose = /^[<&]/.test(tail);
  const choice = inInner(inner ?? TEXT, value, mayClose);
  // In SVG, an "&" in such code could join the value after it.
  if (state.foreign) choice.wants = undefined;
  const after = around(state, inner ? choice.after : [undefined]);
  // A script decodes no character references, so HTML escaping spoils even JSON.
  if (inner && inner.language !== 'html')
    return { ...choice, after, exposed: choice.exposed || value.encoding === 'json' };
  const steps = [...choice.steps, precaution('inElement', element)];
  return { ...choice, steps: mayClose ? [...steps, precaution('apart')] : steps, after };
}

function inValue(before: Html, value: Value): Choice<Html> {
  const { inner, quote, tail } = before;
  const state = before.attribute === 'type' ? { ...before, type: DATA } : before;
  const choice: Omit<Choice<State>, 'after'> & { after: (State | undefined)[] } = inner
    ? inInner(inner, value)
    : { steps: [precaution('inAttribute')], after: [undefined], exposed: false };
  const steps = [...choice.steps, step('html')];
  if (inner?.language === 'script') steps.unshift(step('unescaped'));
  if (tail !== '' && inner?.language !== 'address') steps.push(precaution('apart'));
  if (quote === '') steps.push(precaution('unquoted'));
  const isQuoted = quote === '"' || quote === "'";
  const exposed = choice.exposed || !isQuoted || inner?.language === 'html';
  const written = quote === '' ? choice.written?.filter((text) => !/\s/.test(text)) : choice.written;
  return { ...choice, steps, after: around(state, choice.after), exposed, written };
}
