import { VoltError } from '../../../errors/volt-error.js';
import { precaution, step, type Step } from '../landing.js';
import { upcoming, type PointOf } from '../points.js';
import { settled } from '../reading/script.js';
import type { Script } from '../reading/state.js';
import { ANY_MARKUP, type Choice } from './choice.js';

/** A fallback such as that of `items|default('[]')` is code. Any other is text. */
const CODE = /^(?:null|undefined|true|false|-?\d+(?:\.\d+)?|\[\]|\{\}|'')$/;

const NOT_CODE =
  'What a macro, partial or view prints is HTML, and cannot be the code of a script: bring the code in with {% include %} and no "with", or add |raw if you trust all of its values';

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
  const steps = [step(value.encoding === 'json' ? 'encodedScriptValue' : 'scriptValue')];
  if (now.expects === 'statement' && !value.encoding)
    steps.unshift(precaution('notMarkup', ANY_MARKUP, NOT_CODE));
  if (state.kind !== 'json') steps.push(precaution('asCode'));
  if (state.tail === '-') steps.push(precaution('afterMinus'));
  const written = CODE.test(value.fallback ?? '') ? value.fallback : undefined;
  // Raw text where a statement may start is most likely whole statements.
  const isStatement = now.expects === 'statement' && (value.encoding === 'raw' || value.role === 'join');
  return { steps, after: [isStatement ? now : operand], exposed: value.encoding !== 'json', written };
}

function inLiteral(state: Script, now: Script, value: PointOf<'value'>, mayClose: boolean): Choice<Script> {
  const isPattern = now.at === 'pattern' || now.at === 'class';
  const steps: Step[] = [
    step(isPattern ? 'scriptPattern' : value.encoding === 'script' ? 'escapedScriptString' : 'scriptString'),
  ];
  if (state.kind === 'json' && value.encoding === 'script') steps.push(step('inJsonString'));
  if (now.at === 'template') steps.push(precaution('inTemplateLiteral'));
  if (now.at === 'blockComment') steps.push(precaution('inScriptComment'));
  if (mayClose) steps.push(precaution('scriptApart'));
  if (state.at === 'slash') steps.push(precaution('neverEmptyPattern'));
  const isProtected = value.encoding === 'script' && now.at === 'string';
  return { steps, after: [now, { ...now, tail: '' }], exposed: !isProtected };
}
