// The escapers of `autoescape: 'context'` that generated code may call.
export {
  percentEncoded,
  safeAddress,
  safeAddresses,
  safeImage,
  safeMediaType,
  safeRest,
  safeScheme,
} from './addresses.js';
export {
  afterLessThan,
  apart,
  inAttribute,
  inComment,
  inElement,
  neverEmpty,
  notMarkup,
  plainText,
  quoted,
  unescaped,
  unquoted,
} from './html.js';
export { aside, escapedPart, joined, unclosed } from './joins.js';
export { CodeRequest } from './code.js';
export * from './common.js';
export * from './scripts.js';
export * from './styles.js';
export * from './tags.js';
export { VoltError } from '../../errors/volt-error.js';
