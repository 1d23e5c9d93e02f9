import { checkDataDepth } from '../../../engine/limits.js';
import type { RenderContext } from '../../../engine/runtime/definition.js';
import { entriesOf, isArray } from '../../../engine/values/arrays.js';
import { className, isMissing, text } from '../../../engine/values/conversions.js';
import { EchoAndResult, unwrap } from '../../../engine/values/markup.js';
import { floatText } from '../../../engine/values/numbers.js';
import { settled } from '../../../engine/values/promises.js';
import { shownFields } from '../../../helpers/functions/dump.js';
import { builtInFunction, filter } from '../calling/core.js';
import { any, boolean, integer, optional, rest, string } from '../calling/parameters.js';
import { Misuse, need, takes, type Family } from '../calling/signature.js';
import { tally, weigh } from '../calling/sizes.js';
import { toBytes } from '../text/bytes.js';
import { TextBuilder } from '../../../helpers/filters/builder.js';

/** Beyond the core's. Only the first changes anything here, where text is always valid and 1.0 is 1. */
export const JSON_CONSTANTS = {
  JSON_THROW_ON_ERROR: 4194304,
  JSON_OBJECT_AS_ARRAY: 1,
  JSON_PRESERVE_ZERO_FRACTION: 1024,
  JSON_INVALID_UTF8_IGNORE: 1048576,
  JSON_INVALID_UTF8_SUBSTITUTE: 2097152,
};

/** `ancestors` are the objects that hold this value. */
type Writer = (result: TextBuilder, input: unknown, ancestors: object[]) => void;

const printR: Writer = (result, input, ancestors) => {
  const value = unwrap(settled(input));
  if (typeof value === 'function') return void result.add('Closure Object');
  if (typeof value !== 'object' || value === null) return void result.add(text(value));
  result.add(isArray(value) ? 'Array\n' : `${className(value)} Object\n`);
  if (ancestors.includes(value)) return void result.add(' *RECURSION*');
  checkDataDepth(ancestors.length);
  const indent = ' '.repeat(ancestors.length * 8);
  result.add(`${indent}(\n`);
  for (const [key, item] of shownFields(value)) {
    printR(result.add(`${indent}    [${text(key)}] => `), item, [...ancestors, value]);
    result.add('\n');
  }
  result.add(`${indent})\n`);
};

function literal(value: unknown): string {
  if (typeof value === 'string')
    return `'${value.replace(/['\\]/g, '\\$&').replaceAll('\0', `' . "\\0" . '`)}'`;
  if (typeof value === 'boolean') return String(value);
  if (typeof value === 'bigint' || Number.isSafeInteger(value)) return text(value);
  return typeof value === 'number' ? floatText(value).replace(/^-?\d+$/, '$&.0') : 'NULL';
}

const varExport: Writer = (result, input, ancestors) => {
  const value = unwrap(settled(input));
  if (typeof value !== 'object' || isMissing(value) || ancestors.includes(value))
    return void result.add(literal(value));
  checkDataDepth(ancestors.length);
  const indent = '  '.repeat(ancestors.length);
  const [open, inner, close] = isArray(value)
    ? ['array (', '  ', ')']
    : [`\\${className(value)}::__set_state(array(`, '   ', '))'];
  result.add(`${indent && `\n${indent}`}${open}\n`);
  for (const [key, item] of shownFields(value)) {
    varExport(result.add(`${indent}${inner}${literal(key)} => `), item, [...ancestors, value]);
    result.add(',\n');
  }
  result.add(indent + close);
};

const serialize: Writer = (result, input, ancestors) => {
  const value = unwrap(settled(input));
  if (isMissing(value)) return void result.add('N;');
  if (typeof value === 'string') return void result.add(`s:${toBytes(value).length}:"${value}";`);
  if (typeof value === 'boolean') return void result.add(`b:${Number(value)};`);
  if (typeof value === 'bigint' || Number.isSafeInteger(value)) return void result.add(`i:${text(value)};`);
  if (typeof value === 'number') return void result.add(`d:${floatText(value)};`);
  need(isArray(value), 'scalars and arrays, since PHP does not have the classes of other objects');
  checkDataDepth(ancestors.length);
  const entries = entriesOf(value);
  result.add(`a:${entries.length}:{`);
  for (const part of entries.flat()) serialize(result, part, [...ancestors, value]);
  result.add('}');
};

/** It prints its text and gives `result`, unless it is told to return the text. */
const writing = (write: Writer, result: string) =>
  takes(
    [any, optional(boolean)],
    function (value, returns) {
      const built = new TextBuilder(this);
      write(built, value, []);
      return returns ? built.toString() : new EchoAndResult(built.toString(), result);
    },
    { onlyLooks: true },
  );

const [encode, decode, dump] = [filter('json_encode'), filter('json_decode'), builtInFunction('dump')];

function decodeJson(this: RenderContext, json: string, flags = 0): unknown {
  const value = decode.call(this, json);
  if (value === null && flags & JSON_CONSTANTS.JSON_THROW_ON_ERROR && json.trim() !== 'null')
    throw new Misuse('was given text that is not JSON');
  return value;
}

export const dumpFunctions: Family = {
  print_r: writing(printR, '1'),
  var_export: writing(varExport, ''),
  serialize: takes([any], function (value) {
    const built = new TextBuilder(this);
    serialize(built, value, []);
    return built.toString();
  }),
  var_dump: takes([any, rest(any)], function (first, others) {
    return dump.apply(this, weigh([first, ...others], tally(this)));
  }),
  json_encode: takes(
    [any, optional(integer), optional(integer)],
    function (value, flags) {
      return encode.call(this, weigh(value, tally(this)), flags);
    },
    { onlyLooks: true, encodes: 'json' },
  ),
  json_decode: takes(
    [string, optional(any), optional(integer), optional(integer)],
    function (json, _assoc, _depth, flags) {
      return decodeJson.call(this, json, flags);
    },
  ),
};
