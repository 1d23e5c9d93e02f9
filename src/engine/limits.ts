import { VoltError } from './errors/volt-error.js';

export interface Limits {
  /** Characters in one template, together with all that it extends and includes. */
  sourceSize: number;
  /** Tags, brackets and operators inside one another. */
  nesting: number;
  /** Macros that call macros. */
  callDepth: number;
  /** Partials, includes and parents inside one another. */
  includeDepth: number;
  /** Items in `a..b`. */
  rangeLength: number;
  /** Width or precision of one `format` placeholder. */
  formatWidth: number;
  /** Characters in a page. */
  outputSize: number;
}

export const DEFAULT_LIMITS: Readonly<Limits> = Object.freeze({
  sourceSize: 5_000_000,
  nesting: 250,
  callDepth: 500,
  includeDepth: 200,
  rangeLength: 1_000_000,
  formatWidth: 10_000,
  outputSize: 50_000_000,
});

export function pastLimit(problem: string, name: keyof Limits, limits: Limits): VoltError {
  return new VoltError(`${problem} (limits.${name} is ${limits[name]})`);
}

/** Values are walked recursively, so their depth is bounded. This is PHP's bound for JSON. */
const DATA_DEPTH = 512;

export function checkDataDepth(depth: number): void {
  if (depth > DATA_DEPTH) {
    throw new VoltError(`The value is circular, or nested more than ${DATA_DEPTH} levels deep`);
  }
}
