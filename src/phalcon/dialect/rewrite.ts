import type { AnyNode, Place } from '../../engine/compiler/tree.js';

/** Gives the node to put in place of one whose children have been rewritten. `role` is such as `Call.callee`. */
export type Change = (node: AnyNode, place: Place, role: string) => AnyNode;

/** A copy of any part of the tree, changed from the leaves up. The tree itself is shared between forms. */
export function rewrite<Part>(part: Part, place: Place, change: Change, role = ''): Part {
  if (Array.isArray(part)) return part.map((each: unknown) => rewrite(each, place, change)) as Part;
  if (typeof part !== 'object' || part === null) return part;
  const within = 'place' in part ? (part.place as Place) : place;
  const type = 'type' in part ? String(part.type) : '';
  const copy = Object.fromEntries(
    Object.entries(part).map(([key, value]) => [
      key,
      key === 'place' ? value : rewrite(value, within, change, `${type}.${key}`),
    ]),
  );
  return (type ? change(copy as AnyNode, place, role) : copy) as Part;
}
