import { isGuarded } from '../../values/access.js';
import type { Assigned } from '../analyse.js';
import type { Program } from './program.js';
import { objectLiteral, quote, type Writer } from './writer.js';

/**
 * Where a function's variables live. A page's are JavaScript locals that start from its frame, a
 * macro's are locals that start empty, and the blocks of an open template share theirs through `chain`.
 */
export type Storage = 'page' | 'macro' | 'chain';

/** More variables are gathered by one function, or the code would grow as variables times partials. */
const MOST_INLINE = 16;

export class Variables {
  readonly storage: Storage;
  readonly assigned: Assigned;
  readonly #params: Set<string>;
  readonly #used = new Set<string>();
  /** Those that are certain to be set at this point, so that no service need be looked for. */
  readonly #certain = new Set<string>();
  readonly #certainInOrder: string[] = [];
  #sharedSnapshot: string | undefined;
  #known: string | undefined;

  constructor(storage: Storage, assigned: Assigned, params: string[] = []) {
    this.storage = storage;
    this.assigned = assigned;
    this.#params = new Set(params);
    for (const name of params) {
      assigned.names.add(name);
      this.#certain.add(name);
    }
  }

  /** The variable as something to assign to. */
  slot(name: string): string {
    if (this.storage === 'chain') return `chain.locals.${name}`;
    this.#used.add(name);
    return `v_${name}`;
  }

  /** Its value, or undefined where there is no such variable. */
  read(name: string): string {
    if (this.isCertain(name) || this.storage === 'page') return this.slot(name);
    if (this.storage === 'chain') return `chain.get(${quote(name)})`;
    return this.assigned.names.has(name) ? this.slot(name) : 'undefined';
  }

  isCertain(name: string): boolean {
    return this.#certain.has(name);
  }

  define(name: string): void {
    if (!this.#certain.has(name)) this.#certainInOrder.push(name);
    this.#certain.add(name);
  }

  /** Emits code that may not run, so what it sets is not certain afterwards. */
  maybe(emit: () => void): void {
    const before = this.#certainInOrder.length;
    emit();
    for (const name of this.#certainInOrder.splice(before)) this.#certain.delete(name);
  }

  /** Whether an array in this variable may be changed in place. */
  isContainer(name: string): boolean {
    return this.storage === 'chain' || this.assigned.containers.has(name);
  }

  get writes(): string {
    return this.storage === 'chain' ? 'chain.writes' : 'writes';
  }

  /** The variables that the template has set, as an object for a partial or a layout. */
  snapshot(): string {
    if (this.storage === 'chain') return 'chain.locals';
    if (this.assigned.names.size <= MOST_INLINE) return this.#literal();
    this.#sharedSnapshot ??= this.#literal();
    return 'snapshot()';
  }

  #literal(): string {
    return objectLiteral([...this.assigned.names].map((name) => [name, this.slot(name)]));
  }

  /** A constant that lists the names which the template sets, for an error to suggest. */
  known(program: Program): string {
    return (this.#known ??= program.constant('known', JSON.stringify([...this.assigned.names])));
  }

  declare(writer: Writer, program: Program): void {
    if (this.storage === 'chain') return;
    if (this.storage === 'page' && this.#used.size > 0) writer.line('const vars = frame.values;');
    for (const name of this.#used) {
      if (this.#params.has(name)) continue;
      if (this.storage === 'macro') writer.line(`let v_${name};`);
      else if (isGuarded(name)) writer.line(`let v_${name} = frame.get(${quote(name)});`);
      else writer.line(`let v_${name} = ${program.use('variable')}(vars.${name}, frame, ${quote(name)});`);
    }
    if (this.#sharedSnapshot) writer.line(`const snapshot = () => (${this.#sharedSnapshot});`);
    if (this.assigned.containers.size > 0) writer.line(`const writes = new ${program.use('Writes')}();`);
  }
}
