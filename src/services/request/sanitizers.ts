import { VoltError } from '../../engine/errors/volt-error.js';
import { looseInteger, looseNumber, text } from '../../engine/values/conversions.js';
import { escapeHtml } from '../../engine/values/escape.js';
import { stripTags } from '../../helpers/filters/strip-tags.js';

export type Sanitizers = string | string[] | null;

const without = (unwanted: RegExp) => (value: string) => value.replace(unwanted, '');
const integer = (value: string): number => looseInteger(value.replace(/[^\d+-]/g, ''));
const float = (value: string): number => looseNumber(value.replace(/[^\d.+-]/g, ''));
const upper = (value: string): string => value.toUpperCase();
const lower = (value: string): string => value.toLowerCase();

/** Phalcon's sanitizers, as far as views use them. */
const SANITIZERS = new Map<string, (value: string) => unknown>([
  ['int', integer],
  ['int!', integer],
  ['absint', (value) => Math.abs(integer(value))],
  ['float', float],
  ['float!', float],
  ['bool', (value) => /^(?:true|on|yes|y|1)$/i.test(value.trim())],
  ['alpha', without(/[^a-z]/gi)],
  ['alnum', without(/[^a-z0-9]/gi)],
  ['alphanum', without(/[^a-z0-9]/gi)],
  ['email', without(/[^\w!#$%&'*+=?^`{|}~@.[\]-]/g)],
  ['url', without(/[^!-~]/g)],
  ['string', escapeHtml],
  ['special', escapeHtml],
  ['specialfull', escapeHtml],
  ['striptags', (value) => stripTags(value)],
  ['trim', (value) => value.trim()],
  ['lower', lower],
  ['upper', upper],
  ['lowerfirst', (value) => value.replace(/^./u, lower)],
  ['upperfirst', (value) => value.replace(/^./u, upper)],
  ['upperwords', (value) => lower(value).replace(/(?<!\S)\S/gu, upper)],
]);

export function sanitized(value: unknown, sanitizers: Sanitizers | undefined): unknown {
  const steps = [sanitizers ?? []].flat().map((each) => {
    const step = SANITIZERS.get(text(each));
    if (!step)
      throw new VoltError(
        `Unknown sanitizer "${text(each)}": the arguments are name, sanitizers and default`,
      );
    return step;
  });
  if (steps.length === 0) return value;
  // A visitor can send a list or a hash where one value is expected.
  return typeof value === 'object' || value === undefined
    ? undefined
    : steps.reduce<unknown>((result, step) => step(text(result)), value);
}
