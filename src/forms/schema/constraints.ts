import type { Plain } from '../../engine/values/arrays.js';
import type { JsonSchema } from './json-schema.js';

const WITH_LENGTH = ['text', 'email', 'password', 'textarea', 'url', 'tel', 'search'];

/**
 * The attributes by which a browser checks a control. None may refuse what the schema accepts, so
 * there is no `pattern`: JSON Schema loses an expression's flags.
 */
export function constraintsOf(rules: JsonSchema, type: string): Plain {
  const all = WITH_LENGTH.includes(type)
    ? { minlength: rules.minLength, maxlength: rules.maxLength }
    : type === 'number' || type === 'range'
      ? rangeOf(rules)
      : {};
  return Object.fromEntries(Object.entries(all).filter(([, value]) => value !== undefined));
}

function rangeOf(rules: JsonSchema): Plain {
  const whole = rules.type === 'integer' || rules.type === 'bigint';
  const step = rules.multipleOf ?? (whole ? 1 : undefined);
  return {
    min: lowest(rules.minimum, rules.exclusiveMinimum, step),
    max: negated(lowest(negated(rules.maximum), negated(rules.exclusiveMaximum), step)),
    step: step === 1 ? undefined : (step ?? 'any'),
  };
}

const negated = (number: number | undefined) => (number === undefined ? undefined : 0 - number);

/** A browser counts its steps from `min`, so that must be a step itself. */
function lowest(from = -Infinity, above = -Infinity, step: number | undefined): number | undefined {
  const bound = Math.max(from, above);
  // zod bounds every integer by the safe range, which tells a visitor nothing.
  if (bound <= Number.MIN_SAFE_INTEGER) return undefined;
  if (step === undefined) return bound;
  const tidy = (number: number) => (Number.isInteger(number) ? number : Number(number.toPrecision(15)));
  const steps = tidy(bound / step);
  return tidy((bound === above ? Math.floor(steps) + 1 : Math.ceil(steps)) * step) + 0;
}
