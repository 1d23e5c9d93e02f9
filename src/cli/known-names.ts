import type { CallHook } from '../engine/compiler/extensions.js';
import type { Reference, References } from '../engine/compiler/references.js';
import { constantName } from '../helpers/functions/constants.js';
import { refusedFunctions } from '../phalcon/functions/refused.js';
import type { Volt } from '../volt/volt.js';

/** The preset knows these names only to say that the application has to register them. */
const REFUSED = new Set<unknown>(Object.values(refusedFunctions));

/** Tells whether a name means anything to the application, or to any of its templates. */
export class KnownNames {
  readonly #volt: Volt;
  readonly #macros: Set<string>;
  readonly #variables: Set<string>;

  constructor(volt: Volt, templates: References[]) {
    this.#volt = volt;
    this.#macros = new Set(templates.flatMap(({ macros }) => macros));
    this.#variables = new Set(templates.flatMap(({ variables }) => variables));
  }

  has(reference: Reference): boolean {
    const { registry, constants } = this.#volt.application.settings;
    const { kind, name } = reference;
    if (kind === 'constants') return constants.has(constantName(name));
    if (kind === 'filters')
      return registry.find(kind, name) !== undefined || this.#compiles('compileFilter', reference);
    // `a is b` also compares with a variable or with the result of a call.
    if (kind === 'tests' && (registry.find(kind, name) || this.#variables.has(name))) return true;
    return (
      (registry.hasFunction(name) && !REFUSED.has(registry.find('functions', name))) ||
      this.#macros.has(name) ||
      this.#volt.container.hasRegistration(name) ||
      this.#compiles('compileFunction', reference)
    );
  }

  #compiles(hook: CallHook, { name, args }: Reference): boolean {
    const { extensions } = this.#volt.getCompiler();
    try {
      return extensions.call(hook, name, args.map(() => 'null').join(', '), args) !== undefined;
    } catch {
      // An extension took it on. Compiling the template shows whether that works.
      return true;
    }
  }
}
