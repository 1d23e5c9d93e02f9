// <script>{{ partial('charts') }}</script>
//
// A macro, a partial or a dynamic parent's block cannot know where it will be printed. So one whose
// text reads as code is also compiled as a script or a style, and its caller asks for what it needs.
import type { Language, Wanted } from '../../runtime/context/code.js';
import { calledName, walk, type AnyNode, type Linked, type Place } from '../tree.js';
import { analyse } from './analysis.js';
import { copied, note, type PassOptions } from './notes.js';
import { IN_CODE } from './reading/state.js';

export interface CodeVariant {
  /** The requests that it answers. */
  offers: Wanted[];
  body: Linked[];
}

const SIGNS: Record<Language, RegExp> = { script: /[(=;{[]/, style: /[\w-]\s*:|\{/ };

/** A tag that comes before any code could have opened a string or a comment. */
const PLAINLY_HTML = /^[^"'`(/;=]*<\/?[a-z]/i;

/** Where a string of HTML would do as well, only what is plainly code counts as code. */
const PLAINLY_CODE = /^(?:\{|function\b|\[.*\]$)|[;,}]$/s;

/** `block` names the body if it is a block of an open template. */
export function codeVariants(
  linked: Linked[],
  place: Place,
  options: PassOptions,
  block?: string,
): CodeVariant[] {
  const text = textOf(linked, options);
  if (text === undefined) return [];
  return (['script', 'style'] as const).flatMap((language): CodeVariant[] => {
    if (text !== '' && !SIGNS[language].test(text)) return [];
    const body = compiledAs(language, linked, place, options, block);
    const isOperand = language === 'script' && PLAINLY_CODE.test(text);
    return body ? [{ offers: isOperand ? [language, 'operand'] : [language], body }] : [];
  });
}

/** A body's own text, unless it cannot be code. With none, it may still hand the work on to others. */
function textOf(body: Linked[], options: PassOptions): string | undefined {
  let [text, isHtml, handsOn, printsData] = ['', false, false, false];
  walk(body, (node) => {
    if (node.type === 'Text') text = text === '' ? node.text.trimStart() : text + node.text;
    else if (node.type === 'Include' || (node.type === 'Output' && mayPrintBody(node.expr, options)))
      handsOn = true;
    else if (node.type === 'Output') printsData = true;
    isHtml ||= node.type === 'Block' || text.startsWith('<');
    return isHtml || ['Output', 'Capture', 'Push'].includes(node.type) ? [] : undefined;
  });
  if (
    isHtml ||
    PLAINLY_HTML.test(text) ||
    /<\/(?:script|style)/i.test(text) ||
    (text === '' && (printsData || !handsOn))
  )
    return undefined;
  return text.replace(/&#?\w+;/g, '_').trimEnd();
}

function mayPrintBody(node: AnyNode, { registry }: PassOptions): boolean {
  const name = calledName(node);
  return name === 'partial' || name === 'super' || (name !== undefined && !registry.find('functions', name));
}

function compiledAs(
  language: Language,
  linked: Linked[],
  place: Place,
  options: PassOptions,
  block: string | undefined,
): Linked[] | undefined {
  const body = copied(linked);
  const findings = analyse(body, place, options, { start: IN_CODE[language], block });
  const ends = findings.ends.map(({ state }) => state.inner);
  // Its caller goes on as code, so it must leave no string or comment open.
  const isClosed = ends.every(
    (end) =>
      end?.language === language &&
      (end.at === 'code' || end.at === 'lineComment') &&
      !(end.language === 'script' && end.brackets.includes('$')),
  );
  if (!isClosed || findings.faults.size > 0) return undefined;
  note(findings);
  const needsBreak = ends.some((end) => end?.at === 'lineComment');
  return needsBreak ? [...body, { type: 'Text', text: '\n', offset: 0, line: 1, column: 1 }] : body;
}
