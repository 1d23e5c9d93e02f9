// Everything that generated code may call.
export { attr, callable, item, method, required } from './access.js';
export { add, divide, floorDivide, modulo, multiply, power, subtract } from './arithmetic.js';
export { arrayOf } from './arrays.js';
export { equals, greater, greaterOrEqual, identical, isIn, less, lessOrEqual } from './compare.js';
export { variable } from './frame.js';
export { iterate } from './loops.js';
export { Echo, echoed, Markup } from './markup.js';
export { isPromise, settled } from './promises.js';
export { range, slice } from './sequences.js';
export { concat, html, printable, text, truthy } from './values.js';
export { Writes } from './writes.js';
