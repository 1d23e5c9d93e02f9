import { item } from '../../engine/values/access.js';
import type { StandardSchema } from '../standard-schema.js';
import { jsonSchemaOf, type JsonSchema } from './json-schema.js';

interface Member {
  /** As the page has it: `address[city]`. */
  name: string;
  /** What the schema is given when it is left empty: undefined, null or ''. A required one has none. */
  blank?: { value: unknown };
}

export interface Field extends Member {
  /** For a list, that of one item. */
  rules: JsonSchema;
  list: boolean;
}

export interface Group extends Member {
  members: [key: string, shape: Field | Group][];
}

const DEEPEST = 8;

/** A form is made for each request, and its schema once. */
const known = new WeakMap<object, Group>();

/** The fields of an object schema. */
export function shapeOf(schema: StandardSchema): Group {
  let shape: Field | Group | undefined = known.get(schema);
  if (shape) return shape;
  const root = jsonSchemaOf(schema);
  shape = memberOf(root, root, '', true, 0);
  if (!('members' in shape))
    throw new TypeError('Form.fromSchema needs the schema of one object with properties');
  known.set(schema, shape);
  return shape;
}

function memberOf(
  root: JsonSchema,
  node: JsonSchema,
  name: string,
  required: boolean,
  depth: number,
): Field | Group {
  if (depth > DEEPEST)
    throw new TypeError(`A form cannot hold a schema that contains itself, as at "${name}"`);
  const { rules, blanks } = simplified(root, node);
  if (!required || rules.default !== undefined) blanks.unshift(undefined);
  const blank = blanks.length > 0 ? { value: blanks[0] } : undefined;
  if (rules.properties) {
    const members = Object.entries(rules.properties).map(([key, member]): Group['members'][number] => [
      key,
      memberOf(
        root,
        member,
        name ? `${name}[${key}]` : key,
        rules.required?.includes(key) ?? false,
        depth + 1,
      ),
    ]);
    return { name, blank, members };
  }
  if (rules.type !== 'array') return { name, blank, rules, list: false };
  const { title, description } = rules;
  const each = simplified(root, rules.items ?? {}).rules;
  return { name, blank, rules: { ...each, title, description, default: rules.default }, list: true };
}

/** One set of rules from references, intersections and unions, and apart from it the empty values that they allow. */
function simplified(root: JsonSchema, node: JsonSchema): { rules: JsonSchema; blanks: unknown[] } {
  const isBlank = (value: unknown) => value === null || value === '';
  const all = alternatives(root, node, 0).map((each) => ({
    ...each,
    enum: each.type === 'null' ? [null] : 'const' in each ? [each.const] : each.enum,
  }));
  const blanks: unknown[] = all.flatMap((each) => each.enum?.filter(isBlank) ?? []);
  const filled = all.filter((each) => !each.enum?.every(isBlank));
  const [first = {}] = filled;
  if (filled.length > 0 && filled.every((each) => each.enum)) {
    const values = filled.flatMap((each) => each.enum ?? []).filter((value) => !isBlank(value));
    const type = values.every((value) => typeof value === 'boolean') ? 'boolean' : undefined;
    return { rules: { ...first, type, enum: type ? undefined : values }, blanks };
  }
  if (filled.length <= 1) return { rules: first, blanks };
  // A control has one type. Text is what a browser sends, so it is tried first, with no limits of one alternative.
  const { type } = filled.find((each) => each.type === 'string') ?? (first as JsonSchema);
  return { rules: { title: node.title, description: node.description, default: node.default, type }, blanks };
}

function alternatives(root: JsonSchema, node: JsonSchema, depth: number): JsonSchema[] {
  const { $ref, anyOf, oneOf, allOf, ...own } = node;
  const within = (inner: JsonSchema) => (depth > DEEPEST ? [] : alternatives(root, inner, depth + 1));
  let found = Array.isArray(own.type) ? own.type.map((type): JsonSchema => ({ ...own, type })) : [own];
  const parts = [
    ...($ref ? [[target(root, $ref)]] : []),
    anyOf,
    oneOf,
    ...(allOf ?? []).map((part) => [part]),
  ];
  for (const part of parts) {
    if (part) found = part.flatMap(within).flatMap((inner) => found.map((outer) => merged(inner, outer)));
  }
  return found;
}

function merged(inner: JsonSchema, outer: JsonSchema): JsonSchema {
  return {
    ...inner,
    ...outer,
    properties: (inner.properties ?? outer.properties) && { ...outer.properties, ...inner.properties },
    required: [...(inner.required ?? []), ...(outer.required ?? [])],
  };
}

/** What `#/$defs/Address` points at. */
function target(root: JsonSchema, reference: string): JsonSchema {
  const steps = reference.split('/').slice(1);
  const step = (node: unknown, key: string) => item(node, key.replaceAll('~1', '/').replaceAll('~0', '~'));
  return steps.reduce(step, root) ?? {};
}
