import { VoltError } from '../../../errors/volt-error.js';
import { precaution, step, type Step } from '../landing.js';
import type { PointOf } from '../points.js';
import type { Style } from '../reading/state.js';
import type { Choice } from './choice.js';

const ESCAPERS = {
  code: 'styleValue',
  string: 'styleString',
  address: 'styleAddress',
  comment: 'styleWord',
} as const;

const NOT_RULES =
  'What a macro, partial or view prints is HTML, and cannot be the rules of a style: bring them in with {% include %} and no "with", or add |raw if you trust all of their values';

/** `mayClose` says that the text before could be the start of the style's end tag. */
export function inStyle(state: Style, value: PointOf<'value'>, mayClose: boolean): Choice<Style> {
  const { at, fresh, inline, tail } = state;
  const { encoding } = value;
  if (tail === '\\' && encoding !== 'raw')
    throw new VoltError(
      'The backslash before this value would undo its escaping: print the backslash with the value, and add |raw',
    );
  const steps: Step[] = [step('plainText')];
  if (at === 'code' && fresh && !inline && !encoding)
    steps.unshift(precaution('notMarkup', '[{:]', NOT_RULES));
  if (fresh && (at === 'address' || at === 'string')) steps.push(precaution('safeAddress'));
  if (encoding === 'style') steps.push(step('escapedStyle'));
  else steps.push(step(at === 'code' && inline && fresh ? 'styleDeclaration' : ESCAPERS[at]));
  if (mayClose) steps.push(precaution('styleApart'));
  return { steps, after: [state, { ...state, tail: '', fresh: false }], exposed: encoding !== 'style' };
}
