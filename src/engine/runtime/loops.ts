import { keysOf, stringKey, valuesOf } from '../values/arrays.js';
import { HtmlText } from '../values/markup.js';
import { fieldsOf, isPlain } from '../values/objects.js';
import { andThen, needsAsync, settled, type Eventually } from '../values/promises.js';
import { isQuantity } from '../values/quantities.js';

type Producer = Iterator<unknown> | AsyncIterator<unknown>;

/** What a `for` runs over. A generator is read only as far as the loop goes. */
export class Items {
  readonly values: unknown[];
  length: number;
  /** Set while there may be more values to pull. */
  producer: Producer | undefined;
  /** The text that a long loop has set aside. */
  printed = '';
  readonly #keys: unknown[] | undefined;

  constructor(values: unknown[], keys?: unknown[], producer?: Producer) {
    this.values = values;
    this.length = values.length;
    this.producer = producer;
    this.#keys = keys;
  }

  key(index: number): unknown {
    return this.#keys === undefined ? index : this.#keys[index];
  }

  /** Adds the producer's next value, and says whether there was one. */
  pull(): Eventually<boolean> {
    return andThen(this.producer!.next(), (step) => {
      if (step.done) this.producer = undefined;
      else this.length = this.values.push(step.value);
      return !step.done;
    });
  }

  /** Lets a producer clean up after a loop that ended early. */
  close(): unknown {
    return this.producer?.return?.();
  }
}

export function iterate(value: unknown, async: boolean): Items {
  return Array.isArray(value) ? new Items(value) : iterateOther(value, async);
}

function iterateOther(value: unknown, async: boolean): Items {
  if (typeof value !== 'object' || value === null || value instanceof HtmlText) return new Items([]);
  if (Symbol.asyncIterator in value && (async || !(Symbol.iterator in value))) {
    if (!async) throw needsAsync('An async iterable');
    const producer = (value as AsyncIterable<unknown>)[Symbol.asyncIterator]();
    // Its steps may be promises of any library.
    return new Items([], undefined, {
      next: async () => producer.next(),
      return: producer.return?.bind(producer),
    });
  }
  if (value instanceof Map) return new Items(valuesOf(value), keysOf(value));
  if (!(Symbol.iterator in value)) {
    const fields = isPlain(settled(value)) ? value : isQuantity(value) ? {} : fieldsOf(value);
    return new Items(Object.values(fields), Object.keys(fields).map(stringKey));
  }
  if (value instanceof Set) return new Items(valuesOf(value));
  return new Items([], undefined, (value as Iterable<unknown>)[Symbol.iterator]());
}
