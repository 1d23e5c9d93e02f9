// Random PCRE patterns, and texts for them to match.
import fc from 'fast-check';
import { either, listOf, madeOf, oneOf, shaped } from './values.js';

const spaced = (list) => list.trim().split(/\s+/);
const often = (weight, arbitrary) => ({ weight, arbitrary });

const MEMBERS = spaced(String.raw`a b A 1 ż a-c A-Z 0-9 \d \w \s \W \S \pL \p{Lu} \P{L} [:alpha:] [:^digit:]
  [:upper:] [:punct:] \] \n \x41 \. $ \- \h é-ż`);
const CHARACTERS =
  spaced(String.raw`. . \d \w \s \D \W \S \h \v \R \N \pL \p{Ll} \PL \p{^N} \p{Han} \x61 \101 \n
  \. \/ \Qa.\E ż Ż 😀 1 - ] } \x{17c} \cJ`);
const PLACES = spaced(
  String.raw`^ $ \b \B \A \z \Z \G (?i) (?-i) (?s) (?m) (?#note) (?<=a) (?<!b) (?<=ab|\s) (?<!^)`,
);
const REFERENCES = spaced(String.raw`\1 \1 \2 \g{-1} \k<n> (?P=n) (?(1)a|b) (?(n)b)`);
const QUANTIFIERS = spaced('* + ? * + ? *? +? ?? *+ ++ ?+ {2} {1,2} {0,2}? {2,}');
const OPENERS = spaced('( ( ( ( (?: (?: (?> (?= (?! (?i: (?<n> (?|');

function alternatives(depth) {
  const atom = either(
    often(8, oneOf(...'aaabbA ')),
    often(4, oneOf(...CHARACTERS)),
    often(2, shaped`[${oneOf('', '', '^')}${listOf(oneOf(...MEMBERS), 3, 1).map((all) => all.join(''))}]`),
    ...(depth > 0 ? [often(6, shaped`${oneOf(...OPENERS)}${alternatives(depth - 1)})`)] : []),
  );
  const item = either(
    often(14, atom),
    often(12, shaped`${atom.filter((text) => text !== ' ')}${oneOf(...QUANTIFIERS)}`),
    often(3, oneOf(...PLACES)),
    often(1, oneOf(...REFERENCES)),
  );
  const sequence = listOf(item, 3, 1).map((items) => items.join(''));
  return either(often(3, sequence), often(1, shaped`${sequence}|${either(sequence, fc.constant(''))}`));
}

const modifiers = oneOf('', '', '', 'u', 'u', 'i', 'iu', 's', 'm', 'mu', 'x', 'U', 'D', 'A', 'ms', 'n');

const anyPattern = either(
  often(12, shaped`/${alternatives(2)}/${modifiers}`),
  often(1, shaped`~${alternatives(1)}\\K${alternatives(0)}~${modifiers}`),
  often(1, shaped`(${alternatives(1)})${modifiers}`),
);

/** PCRE 10.42 wrongly makes the item before `(…)?+` possessive too. */
export const pattern = anyPattern.filter((written) => !written.includes(')?+'));

export const subject = madeOf([...'aaaabbbAB 1.-\nżŻé世😀', 'ab', '\r\n'], 10);
export const replacement = madeOf(
  ['x', 'ż', '$0', '$1', '\\1', '${1}1', '$2', '$11', '\\\\', '\\$', '$', '\\', '$&'],
  3,
);
