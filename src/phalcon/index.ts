export { phalcon, type PhalconOptions } from './preset.js';
