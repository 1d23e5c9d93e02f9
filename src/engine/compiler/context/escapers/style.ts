import { VoltError } from '../../../errors/volt-error.js';
import { precaution, step, type Step } from '../landing.js';
import { mayBeBody, type PointOf } from '../points.js';
import type { Style } from '../reading/state.js';
import type { Choice } from './choice.js';

const ESCAPERS = {
  code: 'styleValue',
  string: 'styleString',
  address: 'styleAddress',
  comment: 'styleWord',
} as const;

/** Text that ends as it starts, in any quoted attribute. */
const DECLARATIONS = /^[\w\s#%!,.-]+:[\w\s#%!,.:;-]+$/;

const NOT_RULES =
  'This was escaped as HTML, and cannot be the rules of a style: print a macro or a partial that holds only whole rules, with no filter, or add |raw if you trust all of its values';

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
  const written =
    at === 'code' && fresh && inline ? value.own?.filter((text) => DECLARATIONS.test(text)) : undefined;
  const wants = at === 'code' && fresh && mayBeBody(value) ? 'style' : undefined;
  // Raw text or a call where a rule may start is most likely whole rules.
  const staysFresh = at === 'code' && fresh && (encoding === 'raw' || wants !== undefined);
  return {
    steps,
    after: [state, { ...state, tail: '', fresh: staysFresh }],
    exposed: encoding !== 'style',
    wants,
    written,
  };
}
