import { VoltError } from '../../../errors/volt-error.js';
import { precaution, step, type Step } from '../landing.js';
import { mayBeBody, upcoming, type PointOf } from '../points.js';
import { settled } from '../reading/script.js';
import type { Script } from '../reading/state.js';
import { ANY_MARKUP, type Choice } from './choice.js';

/** A fallback such as that of `items|default('[]')` is code. Any other is text. */
const CODE = /^(?:null|undefined|true|false|-?\d+(?:\.\d+)?|\[\]|\{\}|'')$/;

/** So is `{% set flag = on ? 'true' : 'false' %}`, where the string "false" would be true. */
const KEYWORD = /^(?:null|true|false)$/;

const NOT_CODE =
  'This was escaped as HTML, and cannot be the code of a script: print a macro or a partial that holds only whole statements, with no filter, or add |raw if you trust all of its values';

/** Whether a value would be printed here as JSON. */
export function takesJson(state: Script): boolean {
  const { at, expects } = settled(state);
  const continuesWord = state.word !== '' && expects === 'operator';
  return at === 'code' && !continuesWord && expects !== 'property' && expects !== 'name';
}

/** `mayClose` says that the text before could be the start of the script's end tag. */
export function inScript(state: Script, value: PointOf<'value'>, mayClose: boolean): Choice<Script> {
  if (state.tail === '\\' && value.encoding !== 'raw')
    throw new VoltError(
      'The backslash before this value would undo its escaping: write \\\\ for a backslash',
    );
  const now = settled(state);
  const choice = now.at === 'code' ? inCode(state, now, value) : inLiteral(state, now, value, mayClose);
  return state.kind === 'address' ? { ...choice, steps: [...choice.steps, step('inScriptAddress')] } : choice;
}

function inCode(state: Script, now: Script, value: PointOf<'value'>): Choice<Script> {
  const isWord = !takesJson(state) || upcoming(value).every((text) => /^[\w$]/.test(text));
  const operand: Script = { ...now, expects: 'operator', tail: '' };
  if (isWord && state.kind !== 'json')
    return { steps: [step('scriptWord')], after: [state, { ...operand, word: 'x' }], exposed: true };
  const steps =
    value.encoding === 'script'
      ? [step('escapedScriptString'), step('inJsonString'), step('quoted')]
      : [step(value.encoding === 'json' ? 'encodedScriptValue' : 'scriptValue')];
  const startsStatement = now.expects === 'statement';
  if (startsStatement && !value.encoding) steps.unshift(precaution('notMarkup', ANY_MARKUP, NOT_CODE));
  if (state.kind !== 'json') steps.push(precaution('asCode'));
  if (state.tail === '-') steps.push(precaution('afterMinus'));
  const { fallback = '', own = [] } = value;
  const written = [...(CODE.test(fallback) ? [fallback] : []), ...own.filter((text) => KEYWORD.test(text))];
  // After an operand, a line with no semicolon has ended.
  const wanted = startsStatement || now.expects === 'operator' ? 'script' : 'operand';
  const wants = mayBeBody(value) ? wanted : undefined;
  // Raw text or a call where a statement may start is most likely whole statements.
  const isStatement = startsStatement && (value.encoding === 'raw' || wants !== undefined);
  return { steps, after: [isStatement ? now : operand], exposed: value.encoding !== 'json', written, wants };
}

function inLiteral(state: Script, now: Script, value: PointOf<'value'>, mayClose: boolean): Choice<Script> {
  const isPattern = now.at === 'pattern' || now.at === 'class';
  const isComment = now.at === 'lineComment' || now.at === 'blockComment';
  const inString = value.encoding === 'script' ? 'escapedScriptString' : 'scriptString';
  const steps: Step[] = [step(isPattern ? 'scriptPattern' : isComment ? 'scriptComment' : inString)];
  if (state.kind === 'json' && value.encoding === 'script') steps.push(step('inJsonString'));
  if (now.at === 'template') steps.push(precaution('inTemplateLiteral'));
  if (now.at === 'blockComment') steps.push(precaution('inScriptComment'));
  if (mayClose) steps.push(precaution('scriptApart'));
  if (state.at === 'slash') steps.push(precaution('neverEmptyPattern'));
  const isProtected = value.encoding === 'script' && now.at === 'string';
  return { steps, after: [now, { ...now, tail: '' }], exposed: !isProtected };
}
