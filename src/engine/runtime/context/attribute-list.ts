import { Markup } from '../../values/markup.js';

/** Attributes that a helper has escaped for a tag. Unlike other markup, they may hold handlers there. */
export class AttributeList extends Markup {}
