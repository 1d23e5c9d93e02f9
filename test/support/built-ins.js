import { Volt } from 'volt-view';

const { registry, constants } = new Volt().application.settings;

/** Every built-in name, from the engine itself, so that a new one is tested and documented too. */
export const BUILT_INS = {
  filters: registry.names('filters'),
  functions: registry.names('functions'),
  tests: registry.names('tests'),
  constants: [...constants.keys()],
};
