// Runs before each test file. The files of one process share the libraries that Node has loaded.
import { require } from './files.js';

require.cache[require.resolve('mongoose')]?.exports.deleteModel(/./);
