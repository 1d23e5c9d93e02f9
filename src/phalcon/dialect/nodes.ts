import type { Expression, Position } from '../../engine/syntax/ast.js';

/** The position alone, for a node that is made in another's place. */
export const at = ({ offset, line, column }: Position): Position => ({ offset, line, column });

export function literal(value: string | number | boolean, where: Position): Expression {
  return { type: 'Literal', value, ...at(where) };
}

/** The compiler's `stringOf`, which a bundle with the preset must not import. */
export const stringOf = (node: Expression): string | undefined =>
  node.type === 'Literal' && typeof node.value === 'string' ? node.value : undefined;

export function filtered(
  input: Expression,
  name: string,
  values: readonly (string | number)[] = [],
): Expression {
  const args = values.map((value) => ({ expr: literal(value, input) }));
  return { type: 'Filter', input, name, args, ...at(input) };
}

/** The name in `name` and `this.name`. */
export function serviceName(node: Expression): string | undefined {
  if (node.type === 'Name') return node.name;
  const isOfThis = node.type === 'Attribute' && node.object.type === 'Name' && node.object.name === 'this';
  return isOfThis ? node.name : undefined;
}

/** `this.service.method(…args)` */
export function serviceCall(
  service: string,
  method: string,
  args: Expression[],
  where: Position,
): Expression {
  const member = (object: Expression, name: string): Expression => ({
    type: 'Attribute',
    object,
    name,
    ...at(where),
  });
  const callee = member(member({ type: 'Name', name: 'this', ...at(where) }, service), method);
  return { type: 'Call', callee, args: args.map((expr) => ({ expr })), ...at(where) };
}
