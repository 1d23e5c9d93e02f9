export { rewrite, TextBuilder } from '../../../helpers/filters/builder.js';
