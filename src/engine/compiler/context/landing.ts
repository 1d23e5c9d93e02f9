import type { Wanted } from '../../runtime/context/code.js';
import type * as escapers from '../../runtime/context/operations.js';
import type { AnyNode } from '../tree.js';

/** One call on a value's way to the page. It is given the result of the step before. */
export interface Step {
  run: keyof typeof escapers | 'html';
  args: string[];
  /** It does no harm where it is not needed, so one branch may ask for it alone. */
  precaution: boolean;
}

/** How a value is printed, anywhere but in HTML text. */
export interface Landing {
  steps: Step[];
  /** The template's own strings, as in `items|default('[]')`, which are printed as they were written. */
  written?: string[] | undefined;
}

/** What the pass notes on a node. The emitters act on it. */
export interface Notes {
  /** On what is printed: an expression, an `include` or a `call`. */
  landing?: Landing;
  /** On `a ?? b`: that each side has a landing of its own. */
  isSplit?: boolean;
  /** On a part of `'<a href="' ~ url ~ '">'`, where a filter or a helper gets the whole. */
  part?: Step[];
  /** On a part of `'onclick': 'drop(' ~ id ~ ')'`. */
  codePart?: Step[];
  /** On a call: the place where anything that it prints by itself would land. */
  aside?: string;
  /** On what may print a macro, partial or block in a script or a style: the code that it asks for. */
  code?: { wants: Wanted; steps: Step[] };
  /** On a call among the arguments of that. */
  isArgument?: boolean;
  /** On a block or a `super()` that is joined at run time: its place, and how HTML is escaped for that. */
  join?: { name: string; place: string; steps?: Step[] };
}

export function notesOf(node: AnyNode): Notes {
  return node as Notes;
}

export function step(run: Step['run'], ...args: string[]): Step {
  return { run, args, precaution: false };
}

export function precaution(run: Step['run'], ...args: string[]): Step {
  return { run, args, precaution: true };
}

export function has(steps: Step[], run: Step['run']): boolean {
  return steps.some((each) => each.run === run);
}

/** Whether the template's own strings are HTML on their way here. In a script they are not. */
export function takesHtml({ steps }: Landing): boolean {
  return (['html', 'inTag'] as const).some((run) => has(steps, run));
}

/** The steps that make a script's value or a style's. Those after them are for the HTML around it. */
const MAKE_CODE: Step['run'][] = ['scriptValue', 'asCode', 'afterMinus', 'styleValue', 'styleDeclaration'];

/** The steps that are left for text which is code already. */
export function afterCode(steps: Step[]): Step[] {
  return steps.slice(steps.findLastIndex(({ run }) => MAKE_CODE.includes(run)) + 1);
}

const CHAINS: Record<string, Step['run']> = {
  'inAttribute html': 'attributeValue',
  'plainText safeAddress html': 'addressStart',
  'plainText safeImage html': 'imageStart',
  'plainText html': 'addressPath',
  'plainText percentEncoded html': 'addressQuery',
};

/** The same steps as one, where the runtime has one for them. */
export function fused(steps: Step[]): Step[] {
  const run = CHAINS[steps.map((each) => each.run).join(' ')];
  return run ? [step(run)] : steps;
}

/** The steps that can stand in for another. */
const STRICTER: Partial<Record<Step['run'], Step['run'][]>> = {
  styleDeclaration: ['styleValue'],
  scriptComment: ['scriptString', 'escapedScriptString', 'scriptValue', 'scriptWord'],
};

/** Steps that serve two places at once, if there are any. */
export function merged([a, ...restOfA]: Step[], [b, ...restOfB]: Step[]): Step[] | undefined {
  const isSame = (one: Step, other: Step | undefined): boolean =>
    one.run === other?.run && one.args.join() === other.args.join();
  const before = (first: Step, rest: Step[] | undefined): Step[] | undefined => rest && [first, ...rest];
  if (!a && !b) return [];
  if (a && isSame(a, b)) return before(a, merged(restOfA, restOfB));
  const stricter = a && b && [a, b].find((one, index) => STRICTER[[b, a][index]!.run]?.includes(one.run));
  if (stricter) return before(stricter, merged(restOfA, restOfB));
  if (a?.precaution && !restOfB.some((later) => isSame(a, later)))
    return before(a, merged(restOfA, b ? [b, ...restOfB] : []));
  return b?.precaution ? before(b, merged(a ? [a, ...restOfA] : [], restOfB)) : undefined;
}
