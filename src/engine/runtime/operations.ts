// Everything that generated code may call.
export { attr, callable, item, method, required } from '../values/access.js';
export { add, divide, floorDivide, modulo, multiply, power, subtract } from '../values/arithmetic.js';
export { arrayOf } from '../values/arrays.js';
export { equals, greater, greaterOrEqual, identical, isIn, less, lessOrEqual } from '../values/compare.js';
export { iterate } from './loops.js';
export { Echo, echoed, Markup } from '../values/markup.js';
export { isPromise, settled } from '../values/promises.js';
export { range, slice } from '../values/sequences.js';
export { concat, html, printable, text, truthy } from '../values/conversions.js';
export { Writes } from '../values/writes.js';
export { between, compileCall, middle, NO_VALUES } from './compiled-calls.js';
export { callee, callerBody, is, meansBuiltIn, methodOfVariable } from './callees.js';
export { Changed } from './definition.js';
export { callerOf, withSlots } from './macros.js';
export { fill, mark, touch, unmark } from './origins.js';
export { accumulate, grown, setAside } from './output-size.js';
export * from './context/operations.js';
export { notLate } from './stacks.js';
