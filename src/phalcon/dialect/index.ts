import type { PassContext } from '../../engine/compiler/link.js';
import type { AnyNode, Linked, Place } from '../../engine/compiler/tree.js';
import type { Dialect } from '../../engine/dialect.js';
import type { Registry } from '../../engine/runtime/registry.js';
import { HELPERS } from '../tag/helpers.js';
import { addAlias } from './aliases.js';
import { withoutMethods } from './asking.js';
import { asHash } from './compact.js';
import { defaultsForNull } from './defaults.js';
import { doubleQuoted, startsAtTag } from './double-quotes.js';
import { withEchoingTest } from './echoes.js';
import { withRawTexts } from './link-text.js';
import { name, sessionItem } from './names.js';
import { asPartial, withLenientParameters } from './partials.js';
import { rewrite } from './rewrite.js';
import { WhiteSpace } from './white-space.js';

/** Volt as that version of Phalcon reads it. */
export function dialectOf(version: number, registry: Registry): Dialect {
  return {
    name: `Phalcon ${version}`,
    phpStrings: true,
    keepsLineBreaks: true,
    parentFromRoot: true,
    alias: (...args) => addAlias(registry, ...args),
    pass(body: Linked[], context: PassContext) {
      const rewritten = rewrite(body, context.place, (node, place, role) =>
        common(version === 5 ? factoryCall(node, place, context) : node, place, role, context),
      );
      return [...defaultsForNull(context.params), ...WhiteSpace.apply(rewritten, context)];
    },
  };
}

function common(node: AnyNode, place: Place, role: string, context: PassContext): AnyNode {
  if (node.type === 'Name') return name(node, role);
  if (node.type === 'If') return withEchoingTest(node, place);
  if (node.type === 'Is' || node.type === 'Filter') return withoutMethods(node);
  if (node.type === 'Index') return sessionItem(node);
  if (node.type === 'Include') return withLenientParameters(node);
  if (node.type !== 'Call') return node;
  return (
    asPartial(node, role, context) ??
    asHash(node, context) ??
    (place.autoescape ? node : withRawTexts(node, context))
  );
}

/** A bare helper's strings are double-quoted anywhere, and those of `tag.helper(…)` where it is printed. */
function factoryCall(node: AnyNode, { source }: Place, { isReplaced }: PassContext): AnyNode {
  if (node.type === 'Output' && startsAtTag(node.expr))
    return { ...node, expr: doubleQuoted(node.expr, source.text) };
  if (node.type !== 'Call' || node.callee.type !== 'Name') return node;
  const called = node.callee.name;
  const isHelper = Object.hasOwn(HELPERS, called) && !isReplaced(called);
  return isHelper ? doubleQuoted(node, source.text) : node;
}
