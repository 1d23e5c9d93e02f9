import { phpConstants, phpFunctions } from '../../../dist/phalcon/functions/index.js';
import { refusedFunctions } from '../../../dist/phalcon/functions/refused.js';

export const REFUSED = Object.keys(refusedFunctions);
export const PHP_FUNCTIONS = Object.keys(phpFunctions).filter((name) => !REFUSED.includes(name));
export const PHP_CONSTANTS = Object.keys(phpConstants);
