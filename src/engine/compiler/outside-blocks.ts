import type { Source } from '../errors/source.js';
import { VoltError } from '../errors/volt-error.js';
import { positionOf, type Statement } from '../syntax/ast.js';
import { contains, mapBodies, walk, type Linked } from './tree.js';

/** What a child template prints outside its blocks would be lost, so it is refused, as in Phalcon. */
export function checkChild(body: Statement[], source: Source, conditional = false): void {
  walk(body, (node) => {
    const refuse = (reason: string, skip = 0): VoltError =>
      new VoltError(reason).at({ source, offset: node.offset + skip });
    const lead = node.type === 'Text' ? node.text.search(/\S/) : 0;
    switch (node.type) {
      case 'Text':
      case 'Output':
      case 'CallBlock':
      case 'Cache':
        if (lead >= 0) throw refuse('A template that extends another can print only inside its blocks', lead);
        return [];
      case 'Block':
        if (conditional)
          throw refuse('A block that overrides another cannot be conditional: put the condition inside it');
        return [];
      case 'Capture':
      case 'Push':
        if (contains(node.body, 'Block'))
          throw refuse('A block that overrides another cannot stand inside a "set" or a "push"');
        return [];
      case 'If':
      case 'For':
      case 'Switch':
        mapBodies(node, (inner) => (checkChild(inner as Statement[], source, true), inner));
        return [];
      default:
        return node.type === 'Autoescape' ? undefined : [];
    }
  });
}

/** The statements of a child template that run before its parent does. */
export function childSetup(body: Linked[]): Linked[] {
  return body.flatMap((node) => {
    if (['Text', 'Output', 'Block', 'CallBlock', 'Cache'].includes(node.type)) return [];
    return mapBodies(node, node.type === 'Capture' || node.type === 'Push' ? withoutBlocks : childSetup);
  });
}

/** An include may bring blocks along, which then override the parent's and print there. */
function withoutBlocks(body: Linked[]): Linked[] {
  return body.flatMap((node) => (node.type === 'Block' ? [] : mapBodies(node, withoutBlocks)));
}

/** The statements of a page that run when one of its blocks is rendered alone: those that prepare variables. */
export function pageSetup(body: Linked[]): Linked[] {
  return body.flatMap((node): Linked | [] => {
    switch (node.type) {
      case 'Set':
      case 'Capture':
        return node;
      case 'Do': {
        // {% do flash.output() %} is output, and would use up messages that nobody sees.
        const callee = node.expr.type === 'Call' ? node.expr.callee : undefined;
        return callee?.type === 'Attribute' && callee.name.startsWith('output') ? [] : node;
      }
      case 'Block':
        return { type: 'Stop', block: node.name, ...positionOf(node) };
      case 'If':
      case 'Inline': {
        let kept = 0;
        const pruned = mapBodies(node, (inner) => {
          const statements = pageSetup(inner);
          kept += statements.length;
          return statements;
        });
        return kept > 0 ? pruned : [];
      }
      default:
        return [];
    }
  });
}
