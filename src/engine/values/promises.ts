import { VoltError } from '../errors/volt-error.js';

export type Eventually<T> = T | Promise<T>;

export function isPromise(value: unknown): value is PromiseLike<unknown> {
  return typeof value === 'object' && typeof (value as PromiseLike<unknown> | null)?.then === 'function';
}

/** Continues at once when there is nothing to wait for, so one code path serves both kinds of render. */
export function andThen<T, R>(value: Eventually<T>, next: (value: T) => Eventually<R>): Eventually<R> {
  return value instanceof Promise ? value.then(next) : next(value);
}

/** Keeps a promise that nobody awaits, or nobody awaits yet, from ending the process when it rejects. */
export function defuse(value: unknown): void {
  if (value instanceof Promise) value.catch(() => {});
}

/** The same for an object's own values. No getter is run. */
export function defuseAll(values: object): void {
  for (const name in values) defuse(Object.getOwnPropertyDescriptor(values, name)?.value);
}

export function needsAsync(what: string, note = ''): VoltError {
  return new VoltError(
    `${what} cannot be awaited here: use renderAsync, or the "async" option with an adapter${note}`,
  );
}

/** No render awaits what is inside a value that it passes whole, so `renderAsync` would be no answer. */
export function refuseAsyncIterable(value: object, taker: string): void {
  if (Symbol.asyncIterator in value && !(Symbol.iterator in value)) {
    throw new VoltError(`${taker} cannot read an async iterable: gather its items into a list first`);
  }
}

/** The value, unless it is a promise that nothing will await. */
export function settled<T>(value: T): T {
  if (!isPromise(value)) return value;
  defuse(value);
  throw needsAsync('A promise', '; one inside a list is awaited only if the template reads it');
}
