export type { Validator } from './checking/validators.js';
export type { AbstractElement as Element } from './elements/abstract-element.js';
export * as elements from './elements/index.js';
export { Form } from './form.js';
export { Message, type Messages } from './message.js';
export { paginate, type Page, type PageOptions } from './paginate.js';
export type { FieldOptions, SchemaOptions } from './schema/options.js';
