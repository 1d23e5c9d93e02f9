import { LRUCache } from 'lru-cache';
import { describe } from '../../../engine/values/conversions.js';
import { Misuse } from '../calling/signature.js';
import { toBytes } from '../text/bytes.js';
import { parse } from './parser.js';
import { assemble, type Program } from './program.js';
import { firstCharacters, leadingRun } from './shortcuts.js';
import { PatternError, type CharacterSet, type Tree } from './tree.js';

export interface Pattern extends Program {
  /** As it was written, for errors. */
  written: string;
  names: Tree['names'];
  /** Whether it matches characters. Otherwise it matches bytes. */
  unicode: boolean;
  anchored: boolean;
  first: CharacterSet | undefined;
  run: CharacterSet | undefined;
}

const CLOSERS: Record<string, string> = { '(': ')', '[': ']', '{': '}', '<': '>' };

/** About what PCRE itself can hold. */
const LONGEST = 50_000;

/** `/a+/i` is `a+` and `i`. Brackets, as delimiters, nest. */
function undelimited(written: string): [source: string, modifiers: string] {
  const open = written.charAt(0);
  if (!/[^a-z\d\\\0]/i.test(open)) throw new PatternError('no delimiter, such as /, at its start');
  const close = CLOSERS[open] ?? open;
  for (let at = 1, depth = 1; at < written.length; at++) {
    if (written[at] === '\\') at++;
    else if (written[at] === close && --depth === 0) return [written.slice(1, at), written.slice(at + 1)];
    else if (written[at] === open) depth++;
  }
  throw new PatternError(`no ${close} at its end`);
}

function compile(written: string): Pattern {
  if (written.length > LONGEST) throw new PatternError(`more than ${LONGEST} characters`);
  const [source, modifiers] = undelimited(written.trimStart());
  const unknown = /[^imnsxADSUXu \r\n]/.exec(modifiers)?.[0];
  if (unknown) throw new PatternError(`the modifier ${unknown}, which is unknown or not supported`);
  const unicode = modifiers.includes('u');
  const tree = parse(unicode ? source : toBytes(source), modifiers);
  const program = assemble(tree);
  const shortcuts = { first: firstCharacters(program.start), run: leadingRun(program.start) };
  return { ...program, ...shortcuts, written, names: tree.names, unicode, anchored: modifiers.includes('A') };
}

/** A page uses a few patterns many times. They can come from data, so only so many are kept. */
const patterns = new LRUCache<string, Pattern>({
  max: 200,
  maxSize: 2 * LONGEST,
  sizeCalculation: ({ written }) => written.length,
  memoMethod: compile,
});

export function patternOf(written: string): Pattern {
  try {
    return patterns.memo(written);
  } catch (error) {
    if (!(error instanceof PatternError)) throw error;
    throw new Misuse(`cannot use the pattern ${describe(written)}: it has ${error.message}`);
  }
}
