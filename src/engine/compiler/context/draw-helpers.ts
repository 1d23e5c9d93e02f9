import type { Registry } from '../../runtime/registry.js';
import type { Expression, ExpressionOf } from '../../syntax/ast.js';
import { calledName, stringOf } from '../tree.js';
import { isService } from './encodings.js';
import { isHandler } from './reading/elements.js';
import { IN_CODE, type Html } from './reading/state.js';

type Call = ExpressionOf<'Call'>;

function nameOf({ callee }: Call): string {
  return callee.type === 'Attribute' || callee.type === 'Name' ? callee.name : '';
}

/** The items of an argument that is written as an array, in the form of arguments. */
function itemsOf(node: Expression | undefined): { name?: string | undefined; expr: Expression }[] {
  if (node?.type !== 'Array') return [];
  return node.items.map(({ key, expr }) => ({ name: key && (stringOf(key) ?? ''), expr }));
}

/** The arguments that a helper prints as markup, such as the text of a link. */
export function labelsOf(node: Call, registry: Registry): Expression[] {
  const texts = registry.builtIn('functions', nameOf(node))?.texts;
  if (!texts) return [];
  return [node.args, itemsOf(node.args[0]?.expr)].flatMap((args) => {
    let position = 0;
    return args.filter((arg) => texts.includes(arg.name ?? position++)).map(({ expr }) => expr);
  });
}

/** The code that a helper is given for an attribute, as in `'onclick': 'drop(' ~ id ~ ')'`, and where each starts. */
export function codeArgumentsOf(node: Call, registry: Registry): [Expression, Html][] {
  const { args } = node;
  if (!writesAttributes(node, registry)) return [];
  return [...args, ...args.flatMap(({ expr }) => itemsOf(expr))].flatMap(({ name = '', expr }) => {
    const attribute = name.toLowerCase();
    const start = isHandler(attribute) ? IN_CODE.script : attribute === 'style' ? IN_CODE.style : undefined;
    return start ? joinsIn(expr).map((join): [Expression, Html] => [join, start]) : [];
  });
}

/** A tag helper, `attributes()`, or the `render` of a form or its element. */
function writesAttributes(node: Call, registry: Registry): boolean {
  const { callee } = node;
  if (calledName(node) === undefined && callee.type === 'Attribute')
    return isService(callee.object, 'tag') || (callee.name === 'render' && !isService(callee.object, 'view'));
  const { compilesToMarkup, encodes } = registry.builtIn('functions', nameOf(node)) ?? {};
  return compilesToMarkup ?? (encodes === 'attributes' || nameOf(node) === 'tag_html');
}

/** A value that is the whole attribute is taken for the author's code. Only one that is joined to a literal is data. */
function joinsIn(node: Expression): Expression[] {
  if (node.type === 'Conditional') return [node.consequent, node.alternate].flatMap(joinsIn);
  return node.type === 'Concat' && node.parts[0]?.type === 'Literal' ? [node] : [];
}
