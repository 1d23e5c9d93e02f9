import { ATTRIBUTES, FILTERS, FUNCTIONS, METHODS, TESTS, VARIABLES, type Hints } from './hints.js';
import { isPhpFunction } from './php-names.js';
import { didYouMean } from './suggest.js';

type Kind = 'filters' | 'functions' | 'tests';

const PRESET = 'get this function from the preset, with volt.use(phalcon()) from "volt-view/phalcon"';
const USES: Record<Kind, (name: string) => string> = {
  filters: (name) => `it is a filter, so write value|${name}`,
  functions: (name) => `it is a function, so write ${name}(value)`,
  tests: (name) => `it is a test, so write value is ${name}`,
};

function hintFor(hints: Hints, name: string): string | undefined {
  const word = name.toLowerCase();
  return Object.entries(hints).find(([names]) => names.split(' ').includes(word))?.[1];
}

/** The end of a reason: how Volt spells another engine's `name`, or else the candidate that it is a slip for. */
export function hintOrSlip(hints: Hints, name: string, candidates: Iterable<string>): string {
  const hint = hintFor(hints, name);
  return hint ? `: ${hint}` : didYouMean(name, candidates);
}

/** The same for a name in the application's data, where a slip is the likelier of the two. */
export function slipOrHint(
  kind: 'method' | 'attribute' | 'variable',
  name: string,
  candidates: Iterable<string>,
): string {
  // `a is mapping` compares with a variable, for want of such a test.
  const hints = { method: METHODS, attribute: ATTRIBUTES, variable: { ...TESTS, ...VARIABLES } }[kind];
  return didYouMean(name, candidates) || hintOrSlip(hints, name, []);
}

/** The reason for a filter, function or test that nobody has defined. `others` may be meant too. */
export function unknownName(
  kind: Kind,
  name: string,
  known: { names(kind: Kind): string[] },
  others: Iterable<string>,
): string {
  // `a is equalto(b)` compares with the result of a call, for want of such a test.
  const hints = { filters: FILTERS, functions: { ...FUNCTIONS, ...TESTS }, tests: TESTS }[kind];
  const otherKind = (Object.keys(USES) as Kind[]).find((each) => known.names(each).includes(name));
  const misused = otherKind && USES[otherKind](name);
  const hint = kind === 'functions' ? (misused ?? hintFor(hints, name)) : (hintFor(hints, name) ?? misused);
  const isPhp = isPhpFunction(name) && (kind === 'functions' || (kind === 'filters' && !hint));
  const advice = [hint, isPhp && PRESET].filter(Boolean).join('; or ');
  const end = advice ? `: ${advice}` : didYouMean(name, [...others, ...known.names(kind)]);
  return `Unknown ${kind.slice(0, -1)} "${name}"${end}`;
}
