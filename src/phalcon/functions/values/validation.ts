import { isIP } from 'node:net';
import { operand } from '../../../engine/values/arithmetic.js';
import { isArray } from '../../../engine/values/arrays.js';
import { text } from '../../../engine/values/conversions.js';
import { numericValue } from '../../../engine/values/numbers.js';
import { any, integer, optional } from '../calling/parameters.js';
import { need, takes, type Family } from '../calling/signature.js';
import { parseUrl } from '../text/urls.js';

export const FILTERS = {
  FILTER_VALIDATE_INT: 257,
  FILTER_VALIDATE_BOOL: 258,
  FILTER_VALIDATE_BOOLEAN: 258,
  FILTER_VALIDATE_FLOAT: 259,
  FILTER_VALIDATE_URL: 273,
  FILTER_VALIDATE_EMAIL: 274,
  FILTER_VALIDATE_IP: 275,
  FILTER_DEFAULT: 516,
  FILTER_SANITIZE_NUMBER_INT: 519,
  FILTER_NULL_ON_FAILURE: 134217728,
};

const trimmed = (value: string): string => /[^ \t\r\v\n](?:.*[^ \t\r\v\n])?/s.exec(value)?.[0] ?? '';

function wholeNumber(value: string): unknown {
  if (!/^[+-]?(?:0|[1-9]\d{0,18})$/.test(value)) return undefined;
  return BigInt.asIntN(64, BigInt(value)) === BigInt(value) ? operand(BigInt(value)) : undefined;
}

const isHost = (host: string): boolean =>
  host.length <= 253 && host.split('.').every((label) => /^[a-z\d](?:[a-z\d-]{0,61}[a-z\d])?$/i.test(label));

function isUrl(value: string): boolean {
  const { scheme, host, user = '', pass = '' } = (/^[!-~]+$/.test(value) && parseUrl(value)) || {};
  if (!scheme || /[^\w.~!$&'()*+,;=:%-]|%(?!\d[\da-f])/i.test(`${user}:${pass}`)) return false;
  if (host === undefined) return /^(?:mailto|news|file)$/.test(text(scheme));
  const name = text(host);
  if (!/^https?$/i.test(text(scheme))) return true;
  return /^\[.*\]$/.test(name) ? isIP(name.slice(1, -1)) === 6 : isHost(name.replace(/\.$/, ''));
}

function isEmail(value: string): boolean {
  const [, local = '', host = ''] =
    /^([^@]{1,64})@(.+\.[a-z][^.]*)$/i.exec(value.length <= 254 ? value : '') ?? [];
  return isHost(host) && local.split('.').every((word) => /^[\w!#$%&'*+/=?^`{|}~-]+$/.test(word));
}

const passing = (holds: (value: string) => boolean) => (value: string) => (holds(value) ? value : undefined);

/** Each gives undefined for a value that it refuses. */
const CHECKS: Record<number, (value: string) => unknown> = {
  [FILTERS.FILTER_VALIDATE_INT]: (value) => wholeNumber(trimmed(value)),
  [FILTERS.FILTER_VALIDATE_BOOL](value) {
    const [word, yes] = /^(?:(1|true|on|yes)|0|false|off|no|)$/i.exec(trimmed(value)) ?? [];
    return word === undefined ? undefined : yes !== undefined;
  },
  [FILTERS.FILTER_VALIDATE_FLOAT](value) {
    const number = numericValue(value);
    return Number.isFinite(number) ? number : undefined;
  },
  [FILTERS.FILTER_VALIDATE_URL]: passing(isUrl),
  [FILTERS.FILTER_VALIDATE_EMAIL]: passing(isEmail),
  [FILTERS.FILTER_VALIDATE_IP]: passing((value) => isIP(value) > 0 && !value.includes('%')),
  [FILTERS.FILTER_DEFAULT]: (value) => value,
  [FILTERS.FILTER_SANITIZE_NUMBER_INT]: (value) => value.replace(/[^\d+-]+/g, ''),
};

export const validationFunctions: Family = {
  filter_var: takes(
    [any, optional(integer), optional(integer)],
    (value, filter = FILTERS.FILTER_DEFAULT, flags = 0) => {
      const check = CHECKS[filter];
      need(check !== undefined, 'one of the filters that the preset has, such as FILTER_VALIDATE_URL');
      need(flags === 0 || flags === FILTERS.FILTER_NULL_ON_FAILURE, 'no flag but FILTER_NULL_ON_FAILURE');
      return (isArray(value) ? undefined : check(text(value))) ?? (flags ? null : false);
    },
  ),
};
