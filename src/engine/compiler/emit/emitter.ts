import { locate, VoltError } from '../../errors/volt-error.js';
import type { Expression, Position } from '../../syntax/ast.js';
import type { Linked, Override, Place } from '../tree.js';
import { isSimple, type Code, type Mode } from './code.js';
import type { Operation, Program } from './program.js';
import type { Variables } from './variables.js';
import { Writer } from './writer.js';

/** The code for `loop.index0` and `loop.length`. */
export interface Loop {
  index: string;
  length: string;
}

/** What the statements being emitted stand inside. */
export interface Surroundings {
  place: Place;
  loop?: Loop | undefined;
  /** The block that `super()` refers to: by its name in an open template. */
  block?: Override | string | undefined;
}

interface FunctionOptions {
  /** False for a closure, which uses the variables of the function around it. */
  declares?: boolean;
  /** Runs first. An error in it belongs to the caller. */
  before?: string;
  /** Runs last, however the function ends. */
  after?: string;
  footer?: string;
}

/** The emitters of nodes call each other in circles, so they reach one another through this. */
export interface Dispatch {
  expression(g: Emitter, node: Expression, mode: Mode): Code;
  statements(g: Emitter, body: Linked[]): void;
}

/** The state of one JavaScript function while it is generated. */
export class Emitter {
  readonly program: Program;
  readonly variables: Variables;
  readonly writer: Writer;
  around: Surroundings;
  /** Set once an expression appends to `out` as a side effect. */
  spills = false;
  /** The expression of the output tag being emitted. */
  printing: Expression | undefined;
  /** Whether the calls being emitted belong to a `do`, which prints what they would echo in Phalcon. */
  echoing = false;
  readonly #dispatch: Dispatch;
  #temps = 0;
  #mostTemps = 0;

  /** `depth` is the indentation of the function's header. */
  constructor(
    dispatch: Dispatch,
    program: Program,
    variables: Variables,
    around: Surroundings,
    depth: number,
  ) {
    this.#dispatch = dispatch;
    this.program = program;
    this.variables = variables;
    this.around = around;
    this.writer = new Writer(depth + 2);
  }

  get async(): boolean {
    return this.program.options.async;
  }

  /** An expression whose value is used at once. */
  expression(node: Expression, mode: Mode = {}): Code {
    return this.#dispatch.expression(this, node, mode);
  }

  statements(body: Linked[]): void {
    this.#dispatch.statements(this, body);
  }

  /** Statements that may not run. */
  branch(body: Linked[]): void {
    this.variables.maybe(() => this.statements(body));
  }

  /** `at = N`: the code that makes this node the position of any error until the next one. */
  at({ offset }: Position): string {
    const { source, via } = this.around.place;
    return `at = ${this.program.site({ source, offset, via })}`;
  }

  /** A call to the runtime. The position goes last, so that it is set after the operands have run. */
  call(operation: Operation, args: string[], node?: Position): string {
    return `${this.program.use(operation)}(${(node ? [...args, this.at(node)] : args).join(', ')})`;
  }

  /** A variable that is free until the next statement. */
  temp(): string {
    this.#mostTemps = Math.max(this.#mostTemps, ++this.#temps);
    return `t${this.#temps}`;
  }

  startStatement(): void {
    this.#temps = 0;
    this.spills = false;
  }

  /** For a value that is needed twice: the code for its first use, and for the later ones. */
  hold(js: string): [first: string, again: string] {
    if (isSimple(js)) return [js, js];
    const temp = this.temp();
    return [`(${temp} = ${js})`, temp];
  }

  /** For a value that may be a promise. `keep` is a variable that takes the result, and `holder` what it was read from. */
  awaited(js: string, node: Position, { keep, holder }: { keep?: string; holder?: string } = {}): Code {
    if (!this.async) return { js };
    const [first, again] = this.hold(js);
    const result = `${keep ? `${keep} = ` : ''}await (${this.at(node)}, ctx.settle(${holder ? `${again}, ${holder}` : again}))`;
    return { js: `(${this.call('isPromise', [first])} ? ${result} : ${again})` };
  }

  /** For a call to generated code, which returns a promise in every async render. */
  result(js: string): string {
    return this.async ? `(await ${js})` : js;
  }

  inside(changes: Partial<Surroundings>, emit: () => void): void {
    const before = this.around;
    this.around = { ...before, ...changes };
    emit();
    this.around = before;
  }

  /**
   * A function that returns the text of some statements. It shares this function's variables, and
   * those in `params` take its arguments while it runs.
   */
  closure(emit: (inner: Emitter) => void, params: string[] = []): string {
    const { program, variables } = this;
    const { depth } = this.writer;
    const inner = new Emitter(this.#dispatch, program, variables, this.around, depth);
    const { read } = variables.reading(() =>
      variables.maybe(() => {
        for (const name of params) variables.define(name);
        emit(inner);
      }),
    );
    inner.writer.line('return out;');
    const slots = params.map((name) => variables.slot(name));
    const before = [
      variables.touch(program, read),
      params.length > 0 &&
        `if (ctx.personalArguments) ${variables.personal} = ${this.call('mark', [variables.personal, JSON.stringify(params)])}`,
      ...slots.map((slot, index) => `const was${index} = ${slot}; ${slot} = arg${index} ?? null`),
    ];
    const writer = new Writer(depth);
    const header = `${this.async ? 'async ' : ''}(${slots.map((_, index) => `arg${index}`).join(', ')}) => {`;
    inner.writeFunction(writer, header, {
      declares: false,
      before: before.flatMap((code) => (code ? `${code};` : [])).join(' '),
      after: slots.map((slot, index) => `${slot} = was${index};`).join(' '),
    });
    return writer.toString().trimStart();
  }

  /** Wraps what was emitted in a function that places its errors. */
  writeFunction(writer: Writer, header: string, options: FunctionOptions = {}): void {
    const { declares = true, before, after, footer } = options;
    const temps = Array.from({ length: this.#mostTemps }, (_, index) => `, t${index + 1}`).join('');
    const write = (): void => {
      if (before) writer.line(before);
      writer.line(`let out = "", at = 0${temps};`);
      writer.block(
        'try {',
        () => {
          if (declares) this.variables.declare(writer, this.program);
          writer.append(this.writer);
        },
        '} catch (error) {',
      );
      writer.indented(() => writer.line('throw linkage.fault(error, sites, at);'));
      if (after) writer.block('} finally {', () => writer.line(after));
      else writer.line('}');
    };
    writer.block(header, write, footer);
  }

  /** A fault found while generating the node. */
  error(error: unknown, { offset }: Position): VoltError {
    if (error instanceof VoltError && error.template !== undefined) return error;
    const { source, via } = this.around.place;
    return locate(typeof error === 'string' ? new VoltError(error) : error, { source, offset, via });
  }
}
