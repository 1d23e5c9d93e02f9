import { resolve } from 'node:path';
import type { Dialect } from '../engine/dialect.js';
import { checkPrecompiled } from '../engine/runtime/precompiled.js';
import { Registry } from '../engine/runtime/registry.js';
import { BUILT_INS } from '../helpers/built-ins.js';
import { builtInConstants } from '../helpers/functions/constants.js';
import {
  DEFAULT_OPTIONS,
  optionName,
  withOptions,
  type ResolvedOptions,
  type VoltOptions,
} from './options.js';

/** What a `Volt` and its compiler share: the options, and the names that templates can use. */
export class Settings {
  options: ResolvedOptions = DEFAULT_OPTIONS;
  readonly constants = builtInConstants();
  readonly registry = new Registry(BUILT_INS);
  /** The options that the application has set, which a plugin's defaults leave alone. */
  readonly given = new Set<keyof ResolvedOptions>();
  dialect: Dialect | undefined = undefined;
  /** Called when templates that are loaded already may no longer be right. */
  onChange: (before: ResolvedOptions) => void = () => {};

  constructor(options: VoltOptions) {
    this.update(options);
  }

  update(changes: VoltOptions): void {
    const before = this.options;
    const options = withOptions(before, changes);
    if (before.container && options.container !== before.container) {
      throw new TypeError('The option "container" can be given only to the constructor');
    }
    checkPrecompiled(options.precompiled ?? [], options);
    this.options = options;
    for (const [name, value] of Object.entries(changes))
      if (value !== undefined) this.given.add(optionName(name));
    this.onChange(before);
  }

  setDialect(dialect: Dialect): void {
    this.dialect = dialect;
    this.changed();
  }

  changed(): void {
    this.onChange(this.options);
  }

  /** A copy that the caller may change. */
  snapshot(): ResolvedOptions {
    return {
      ...this.options,
      globals: [...this.options.globals],
      limits: { ...this.options.limits },
      routes: { ...this.options.routes },
    };
  }

  /** The views folders as absolute paths. The option comes before the framework's setting. */
  roots(framework?: string | readonly string[]): string[] {
    return [this.options.views ?? framework ?? 'views'].flat().map((folder) => resolve(folder));
  }
}
