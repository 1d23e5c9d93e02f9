import { isIterable } from '../engine/values/arrays.js';
import { describe } from '../engine/values/conversions.js';
import { isPromise } from '../engine/values/promises.js';

export interface PageOptions {
  /** As the visitor sent it. What is not a number from 1 up gives the first page. */
  page?: unknown;
  /** How many items a page holds: 10 unless given. */
  limit?: number | string;
  /** How many items all the pages hold, where only this page's are passed. */
  total?: number | bigint | string;
}

type Fetch<Rows> = (range: { limit: number; offset: number }) => Rows;
type Counted = PageOptions & Required<Pick<PageOptions, 'total'>>;

/** One page of a list, under the names of every version of Phalcon's paginator. */
export class Page<Item> {
  readonly first: number = 1;
  readonly previous: number;
  readonly before: number;
  readonly next: number;
  readonly last: number;
  readonly total_pages: number;
  readonly totalItems: number;

  constructor(
    readonly items: Item[],
    readonly current: number,
    readonly limit: number,
    readonly total_items: number,
  ) {
    this.totalItems = total_items;
    this.last = this.total_pages = Math.ceil(total_items / limit);
    this.previous = this.before = Math.max(1, current - 1);
    this.next = Math.min(this.last, current + 1);
  }

  getItems(): Item[] {
    return this.items;
  }

  getFirst(): number {
    return this.first;
  }

  getPrevious(): number {
    return this.previous;
  }

  getCurrent(): number {
    return this.current;
  }

  getNext(): number {
    return this.next;
  }

  getLast(): number {
    return this.last;
  }

  getLimit(): number {
    return this.limit;
  }

  getTotalItems(): number {
    return this.total_items;
  }
}

/** Cuts one page out of a list. With `total`, it takes that page's rows, or a function that fetches them. */
export function paginate<Item>(list: Iterable<Item>, options?: PageOptions): Page<Item>;
export function paginate<Item>(
  fetch: Fetch<PromiseLike<Iterable<Item>>>,
  options: Counted,
): Promise<Page<Item>>;
export function paginate<Item>(fetch: Fetch<Iterable<Item>>, options: Counted): Page<Item>;
export function paginate(source: unknown, options: PageOptions = {}): Page<unknown> | Promise<Page<unknown>> {
  const limit = count('limit', options.limit ?? 10, 1);
  // However large the visitor's number, the offset stays one that a database takes.
  const current = Math.min(pageNumber(options.page), Math.floor(Number.MAX_SAFE_INTEGER / limit));
  const offset = (current - 1) * limit;
  if (options.total === undefined && typeof source !== 'function') {
    const all = listOf(source);
    return new Page(all.slice(offset, offset + limit), current, limit, all.length);
  }
  const total = count('total', options.total, 0);
  const pageOf = (rows: unknown) => new Page(listOf(rows), current, limit, total);
  if (typeof source !== 'function') return pageOf(source);
  const rows = (source as Fetch<unknown>)({ limit, offset });
  return isPromise(rows) ? Promise.resolve(rows).then(pageOf) : pageOf(rows);
}

function numberIn(value: unknown): number {
  if (typeof value === 'string') return value.trim() === '' ? NaN : Number(value);
  return typeof value === 'number' || typeof value === 'bigint' ? Number(value) : NaN;
}

function pageNumber(page: unknown): number {
  const number = numberIn(page);
  return number >= 1 && Number.isFinite(number) ? Math.floor(number) : 1;
}

function count(option: string, value: unknown, least: number): number {
  const number = numberIn(value);
  if (Number.isSafeInteger(number) && number >= least) return number;
  const given = typeof value === 'number' ? value : describe(value);
  throw new TypeError(`paginate needs a whole number from ${least} up as "${option}", not ${given}`);
}

function listOf(rows: unknown): unknown[] {
  if (Array.isArray(rows)) return rows;
  if (isIterable(rows)) return Array.from(rows);
  throw new TypeError(
    `paginate needs a list, not ${isPromise(rows) ? 'a promise: await it' : describe(rows)}`,
  );
}
