import { isArray, isIterable, valuesOf } from '../../engine/values/arrays.js';
import { equals } from '../../engine/values/compare.js';
import { text } from '../../engine/values/conversions.js';
import { numericValue } from '../../engine/values/numbers.js';

/** The values of a field that has several. */
class Chosen {
  readonly texts: Set<string>;
  #numbers: Map<number | undefined, string[]> | undefined;

  constructor(list: object) {
    const values = valuesOf(list).filter((value) => !isArray(value));
    this.texts = new Set(values.map(text));
  }

  /** Whether it has the same number in another spelling. */
  hasNumber(value: string): boolean {
    const number = numericValue(value);
    if (number === undefined) return false;
    if (!this.#numbers) {
      this.#numbers = new Map();
      for (const each of this.texts) {
        const alike = this.#numbers.get(numericValue(each)) ?? [];
        if (alike.push(each) === 1) this.#numbers.set(numericValue(each), alike);
      }
    }
    // Long ids that differ can be the same float.
    return this.#numbers.get(number)?.some((each) => equals(each, value)) ?? false;
  }
}

/** A page may ask a long list about each of as many checkboxes. A frozen one is read only once. */
const frozen = new WeakMap<object, Chosen>();

function chosenIn(list: object): Chosen {
  if (list instanceof Map || !isArray(list) || !Object.isFrozen(list)) return new Chosen(list);
  const chosen = frozen.get(list) ?? new Chosen(list);
  frozen.set(list, chosen);
  return chosen;
}

const isSeveral = (chosen: unknown): chosen is object =>
  typeof chosen === 'object' && (isArray(chosen) || isIterable(chosen));

/** Whether an option, checkbox or radio button with this value is among the chosen ones. */
export function chooser(chosen: unknown): (value: string) => boolean {
  if (isSeveral(chosen)) {
    const { texts } = chosenIn(chosen);
    return (value) => texts.has(value);
  }
  const only = text(chosen);
  return (value) => value === only;
}

/** The same by PHP's `==`, as Phalcon compares a default: `true` ticks "yes", and `'10.00'` ticks 10. */
export function isLooselyChosen(chosen: unknown, value: string): boolean {
  if (!isSeveral(chosen)) return equals(typeof chosen === 'boolean' ? chosen : text(chosen), value);
  const several = chosenIn(chosen);
  return several.texts.has(value) || several.hasNumber(value);
}
