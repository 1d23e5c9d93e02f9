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
  readonly #certain = new Map<string, number>();
  readonly #certainInOrder: string[] = [];
  /** For each `reading` in progress: the names so far, and the variables that were certain at its start. */
  readonly #readings: { names: Set<string>; certain: number }[] = [];
  readonly #allRead = new Set<string>();
  #sharedSnapshot: string | undefined;
  #known: string | undefined;

  constructor(storage: Storage, assigned: Assigned, params: string[] = []) {
    this.storage = storage;
    this.assigned = assigned;
    this.#params = new Set(params);
    for (const name of params) {
      assigned.names.add(name);
      this.#certain.set(name, -1);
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
    const order = this.#certain.get(name) ?? -1;
    if (!this.isCertain(name)) this.#allRead.add(name);
    for (const { names, certain } of this.#readings) if (order < certain) names.add(name);
    if (this.isCertain(name) || this.storage === 'page') return this.slot(name);
    if (this.storage === 'chain') return `chain.get(${quote(name)})`;
    return this.assigned.names.has(name) ? this.slot(name) : `ctx.global(${quote(name)})`;
  }

  /** Emits code, and lists the variables that it reads without having set them itself. */
  reading<T>(emit: () => T): { result: T; read: string[] } {
    const names = new Set<string>();
    this.#readings.push({ names, certain: this.#certainInOrder.length });
    const result = emit();
    this.#readings.pop();
    return { result, read: [...names] };
  }

  /** Where the names of the personal variables are kept. */
  get personal(): string {
    return this.storage === 'macro' ? 'personal' : 'frame.personal';
  }

  /** The code that counts a use if one of these variables is personal. */
  touch(program: Program, read: string[]): string | undefined {
    if (read.length === 0) return undefined;
    const { personal } = this;
    return `${personal} !== undefined && ${program.use('touch')}(ctx, ${personal}, ${JSON.stringify(read)})`;
  }

  isCertain(name: string): boolean {
    return this.#certain.has(name);
  }

  define(name: string): void {
    if (!this.#certain.has(name)) this.#certain.set(name, this.#certainInOrder.push(name) - 1);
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
    if (this.storage === 'macro') {
      writer.line(
        `let personal = ctx.personalArguments ? new Set(${JSON.stringify([...this.#params].filter((name) => name !== 'caller'))}) : undefined;`,
      );
    } else {
      const touch = this.touch(program, [...this.#allRead]);
      if (touch) writer.line(`${touch};`);
    }
    if (this.storage === 'chain') return;
    if (this.storage === 'page' && this.#used.size > 0) writer.line('const vars = frame.values; let outer;');
    for (const name of this.#used) {
      if (this.#params.has(name)) continue;
      if (this.storage === 'macro') writer.line(`let v_${name} = ctx.global(${quote(name)});`);
      else if (isGuarded(name)) writer.line(`let v_${name} = frame.get(${quote(name)});`);
      else lookUp(writer, name);
    }
    if (this.#sharedSnapshot) writer.line(`const snapshot = () => (${this.#sharedSnapshot});`);
    if (this.assigned.containers.size > 0) writer.line(`const writes = new ${program.use('Writes')}();`);
  }
}

/** What `frame.get` does, written out so that each variable has inline caches of its own. */
function lookUp(writer: Writer, name: string): void {
  const isHidden = `${quote(name)} in outer.values && outer.hides(${quote(name)})`;
  writer.line(`let v_${name} = vars.${name};`);
  writer.line(
    `for (outer = frame; v_${name} === undefined && outer.outer !== undefined; ) v_${name} = ${isHidden} ? null : (outer = outer.outer).values.${name};`,
  );
}
