import { messageOf } from '../../engine/errors/volt-error.js';
import { describe } from '../../engine/values/conversions.js';
import { isSchema, type StandardSchema } from '../standard-schema.js';

/** The keywords that a form reads. `type` can also be one of ours: date, bigint or file. */
export interface JsonSchema {
  $ref?: string;
  type?: string | string[];
  format?: string;
  title?: string;
  description?: string;
  default?: unknown;
  const?: unknown;
  enum?: unknown[];
  anyOf?: JsonSchema[];
  oneOf?: JsonSchema[];
  allOf?: JsonSchema[];
  properties?: Record<string, JsonSchema>;
  required?: string[];
  items?: JsonSchema;
  minLength?: number;
  maxLength?: number;
  minimum?: number;
  maximum?: number;
  exclusiveMinimum?: number;
  exclusiveMaximum?: number;
  multipleOf?: number;
}

const BEYOND_JSON = ['date', 'bigint', 'file'];
const typed = (type: string | undefined) => (type && BEYOND_JSON.includes(type) ? { type } : undefined);

interface ArkGap {
  base: JsonSchema;
  domain?: string;
  proto?: { name: string };
}

/** JSON has no dates, and no rules written as functions. Each library throws on them unless it is told what to do. */
const LIBRARY_OPTIONS: Record<string, Record<string, unknown> | undefined> = {
  zod: {
    unrepresentable: 'any',
    override: (node: { zodSchema: { _zod: { def: { type: string } } }; jsonSchema: JsonSchema }) =>
      void Object.assign(node.jsonSchema, typed(node.zodSchema._zod.def.type)),
  },
  valibot: {
    errorMode: 'ignore',
    overrideSchema: (node: { valibotSchema: { type: string }; jsonSchema: JsonSchema }) => ({
      ...node.jsonSchema,
      ...typed(node.valibotSchema.type),
    }),
  },
  arktype: {
    fallback: {
      date: ({ base }: ArkGap) => ({ ...base, type: 'date' }),
      default: ({ base, domain, proto }: ArkGap) => ({
        ...base,
        ...typed(domain ?? proto?.name.toLowerCase()),
      }),
    },
  },
};

const REMEDIES: Record<string, string | undefined> = {
  valibot: 'wrap it in toStandardJsonSchema() from @valibot/to-json-schema',
  zod: 'make it with "zod" 4.2 or later, not "zod/mini" or "zod/v3"',
};

/** What the schema takes as its input. */
export function jsonSchemaOf(schema: StandardSchema): JsonSchema {
  if (!isSchema(schema))
    throw new TypeError(`Form.fromSchema needs a Standard Schema, such as zod's, not ${describe(schema)}`);
  const { vendor, jsonSchema } = schema['~standard'];
  if (typeof jsonSchema?.input !== 'function') {
    const remedy = REMEDIES[vendor] ?? 'use a version or a converter that does';
    throw new TypeError(
      `This ${vendor} schema offers no Standard JSON Schema to read its fields from: ${remedy}, or add the elements yourself with addValidator()`,
    );
  }
  try {
    return jsonSchema.input({ target: 'draft-2020-12', libraryOptions: LIBRARY_OPTIONS[vendor] });
  } catch (cause) {
    throw new TypeError(`Form.fromSchema cannot read this ${vendor} schema: ${messageOf(cause)}`, { cause });
  }
}
