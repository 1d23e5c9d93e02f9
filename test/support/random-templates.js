import fc from 'fast-check';
import { BUILT_INS } from './built-ins.js';

export const FILTERS = BUILT_INS.filters.filter((name) => name !== 'raw');
/** The clock and chance are left out, since two renders must agree. */
export const HELPERS = BUILT_INS.functions.filter((name) => !['time', 'date', 'csp_nonce'].includes(name));

const oneOf = (...choices) => fc.constantFrom(...choices);

/** A tagged template whose holes are arbitraries. */
const code = (parts, ...holes) => fc.tuple(...holes).map((values) => String.raw({ raw: parts }, ...values));

const atom = oneOf(
  'a',
  'a',
  'b',
  'c',
  'd',
  'n',
  'v',
  'ghost',
  'c.k',
  'b[0]',
  'd[0].k',
  '0',
  '1',
  '2.5',
  "''",
  "'x'",
  "'%s'",
  "'<i>'",
  'true',
  'null',
  'loop.last',
);

const { expression, body } = fc.letrec((tie) => {
  const [e, b] = [tie('expression'), tie('body')];
  const args = fc
    .array(fc.oneof(e, e, code`'${oneOf('k', 'value', 'class', 'text')}': ${e}`), { maxLength: 2 })
    .map((list) => list.join(', '));
  return {
    expression: fc.oneof(
      { maxDepth: 3, depthSize: 'medium', withCrossShrink: true },
      { arbitrary: atom, weight: 4 },
      { arbitrary: code`(${e})|${oneOf(...FILTERS)}(${args})`, weight: 3 },
      code`${oneOf(...HELPERS)}(${args})`,
      code`${oneOf('prints', 'returns')}(${e})`,
      {
        arbitrary: code`(${e} ${oneOf('~', '~', '~', '+', '==', '<', 'and', 'or', 'in', '??', '?:')} ${e})`,
        weight: 2,
      },
      code`(${e} ? ${e} : ${e})`,
      code`(${e} is ${oneOf('defined', 'empty', 'scalar')})`,
      code`[${args}]`,
      code`(${e})[1:]`,
    ),
    statement: fc.oneof(
      { maxDepth: 2, withCrossShrink: true },
      { arbitrary: fc.oneof(oneOf('-', '.', ' \n'), code`{{ ${e} }}`), weight: 6 },
      code`{% set ${oneOf('v', 'n', 'c.k', 'b[1]')} = ${e} %}`,
      code`{% do ${e} %}`,
      code`({% if ${e} %}${b}{% endif %})`,
      code`{% if ${e} %}${b}{% elseif ${e} %}${b}{% else %}${b}{% endif %}`,
      code`{% for k, v in ${oneOf('b', 'c', 'ghost')} if ${e} %}{{ k }}${b}:{% if ${e} %}{% ${oneOf('break', 'continue')} %}{% endif %};{% else %}${b}{% endfor %}`,
      code`{% switch ${e} %}{% case ${e} %}${b}{% default %}${b}{% endswitch %}`,
      code`{% call wraps() %}${b}{% endcall %}`,
    ),
    body: fc.array(tie('statement'), { maxLength: 3 }).map((list) => list.join('')),
  };
});

const MACROS = `{% macro prints(x) %}[{{ x }}]{% endmacro %}{% macro returns(x) %}!{% return x %}{% endmacro %}
  {%- macro wraps() %}({{ caller() }}){% endmacro %}`;

export const expressions = expression;
/** Sources that parse, over the variables a, b, c, d and n, and that never use `raw`. */
export const templates = code`${body}{{ ${expression} }}${body}`.map((source) => MACROS + source);
