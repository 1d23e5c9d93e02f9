import { messageOf, VoltError } from '../errors/volt-error.js';
import { checkName } from '../runtime/registry.js';
import type { Argument, Expression, Statement } from '../syntax/ast.js';
import { toFunction } from './to-function.js';

/** The name of a JavaScript function, or a function that writes the call. */
export type CodeDefinition = string | ((resolvedArgs: string, exprArgs: Argument[]) => string);

/** Each method returns JavaScript code, or anything but a string to leave the default in place. */
export interface Extension {
  compileFunction?(name: string, args: string, exprArgs: Argument[]): unknown;
  /** `args` starts with the filter's input. */
  compileFilter?(name: string, args: string, exprArgs: Argument[]): unknown;
  resolveExpression?(expression: Expression): unknown;
  /** The code prints with `out += …`. */
  compileStatement?(statement: Statement): unknown;
}

type Hook = keyof Extension;
export type CallHook = 'compileFunction' | 'compileFilter';

const HOOKS: Hook[] = ['compileFunction', 'compileFilter', 'resolveExpression', 'compileStatement'];

/** The application's additions to the compiler. */
export class Extensions {
  /** What they are, as text. A compiled file is used only while this stays the same. */
  readonly identity: string[] = [];
  /** Compiles an expression within the template that an extension is being asked about. */
  current: ((expression: Expression) => string) | undefined;
  readonly #objects: Extension[] = [];
  readonly #definitions: Record<CallHook, Map<string, CodeDefinition>> = {
    compileFunction: new Map(),
    compileFilter: new Map(),
  };

  define(hook: CallHook, name: string, definition: CodeDefinition): void {
    checkName(name);
    if (typeof definition !== 'string' && typeof definition !== 'function') {
      throw new TypeError(
        `"${name}" must be defined by a function's name, or by a function that returns code`,
      );
    }
    this.#definitions[hook].set(name, definition);
    this.identity.push(`${hook} ${name} ${String(definition)}`);
  }

  add(extension: Extension): void {
    if (typeof extension !== 'object' || extension === null)
      throw new TypeError('An extension must be an object');
    this.#objects.push(extension);
    const parts: unknown[] = [
      extension.constructor,
      ...HOOKS.map((hook) => Reflect.get(extension, hook) as unknown),
    ];
    this.identity.push([...parts.map(String), ...Object.entries(extension).map(describeField)].join('\n'));
  }

  has(hook: Hook): boolean {
    return this.#objects.some((extension) => extension[hook] !== undefined);
  }

  mayCompile(hook: CallHook, name: string): boolean {
    return this.#definitions[hook].has(name) || this.has(hook);
  }

  names(hook: CallHook): string[] {
    return [...this.#definitions[hook].keys()];
  }

  call(hook: CallHook, name: string, args: string, exprArgs: Argument[]): string | undefined {
    const definition = this.#definitions[hook].get(name);
    let code = this.#ask((extension) => extension[hook]?.(name, args, exprArgs));
    if (code === undefined && definition !== undefined) {
      code = typeof definition === 'string' ? `${definition}(${args})` : definition(args, exprArgs);
      if (typeof code !== 'string')
        throw new VoltError(`The definition of "${name}" must return code as a string`);
    }
    return code === undefined ? code : checkedExpression(code, `"${name}"`);
  }

  expression(node: Expression): string | undefined {
    const code = this.#ask((extension) => extension.resolveExpression?.(node));
    return code === undefined ? code : checkedExpression(code, 'this expression');
  }

  statement(node: Statement): string | undefined {
    const code = this.#ask((extension) => extension.compileStatement?.(node));
    if (code !== undefined) checkSyntax(`for (;;) {\n${code}\n}`, 'this tag');
    return code;
  }

  #ask(question: (extension: Extension) => unknown): string | undefined {
    for (const extension of this.#objects) {
      const answer = question(extension);
      if (typeof answer === 'string') return answer;
    }
    return undefined;
  }
}

function describeField([key, value]: [string, unknown]): string {
  try {
    return `${key} ${JSON.stringify(value, (_, inner: unknown) => (typeof inner === 'function' ? String(inner) : inner))}`;
  } catch {
    // A circular field, such as a reference to the application.
    return key;
  }
}

function checkedExpression(code: string, subject: string): string {
  // Two kinds of bracket, so that code which closes one and opens another does not pass.
  checkSyntax(`(${code}\n); [${code}\n];`, subject);
  return code.includes('//') ? `${code}\n` : code;
}

function checkSyntax(code: string, subject: string): void {
  try {
    toFunction(`'use strict'; async () => {\n${code}\n}`);
  } catch (cause) {
    throw new VoltError(`An extension's code for ${subject} does not parse: ${messageOf(cause)}`, { cause });
  }
}
