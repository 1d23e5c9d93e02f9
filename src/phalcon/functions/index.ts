import type { Definitions } from '../../engine/runtime/definition.js';
import { refusedFunctions } from './refused.js';

/** The functions of PHP that a view may call. */
export const phpFunctions: Definitions = { ...refusedFunctions };

/** The constants that those functions take, beyond the core's. */
export const phpConstants: Record<string, unknown> = { PHP_INT_SIZE: 8 };
