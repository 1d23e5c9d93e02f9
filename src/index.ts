export { Compiler } from './volt/compiler.js';
export type { CodeDefinition, Extension } from './engine/compiler/extensions.js';
export type {
  Argument,
  ArrayItem,
  Assignment,
  Expression,
  Parameter,
  Position,
  Statement,
  Target,
} from './engine/syntax/ast.js';
export * from './runtime.js';
// Named here too, because `declare module 'volt-view'` cannot add to an interface through `export *`.
export type { Services } from './services/container/defaults.js';
export { Volt } from './volt/volt.js';
