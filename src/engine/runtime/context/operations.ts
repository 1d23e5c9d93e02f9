// The escapers of `autoescape: 'context'` that generated code may call.
export { safeAttribute } from './addresses.js';
