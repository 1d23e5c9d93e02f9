// A signature has some functions' names, their arguments, and how PHP's result may differ from ours.
import { int, oneOf, shaped } from '../values.js';

/** Arguments after this are left out at random. */
export const _ = Symbol('optional');
export const out = oneOf(null);
export const size = int(-1, 7);
export const address = shaped`${oneOf('', 'http://', 'https://', '//', 'mailto:', 'file:///', 'ftp://')}${oneOf('', '', 'u@', 'u:p@')}${oneOf('', 'example.test', 'a-b.test', 'a_b', '[::1]')}${oneOf('', '', ':80', ':99999', ':')}${oneOf('', '/', '/a/b.c', '/a b', '/a:b')}${oneOf('', '?', '?x=1&y', '?u=//a:1')}${oneOf('', '#', '#f?g')}`;
