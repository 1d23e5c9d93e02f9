import { Tag } from './tag.js';

export type Methods = Readonly<Record<string, unknown>>;

/** As they were before anything could patch the class. */
export const TAG_METHODS: Methods = Object.fromEntries(
  Object.getOwnPropertyNames(Tag.prototype).map((name) => [name, Reflect.get(Tag.prototype, name)]),
);

/** Whether no method that prints an element has been replaced. It is written out, because `tag[name]` is a slow lookup. */
export function printsAsWeDo(tag: Methods): boolean {
  const ours = TAG_METHODS;
  return (
    tag.textField === ours.textField &&
    tag.passwordField === ours.passwordField &&
    tag.hiddenField === ours.hiddenField &&
    tag.fileField === ours.fileField &&
    tag.emailField === ours.emailField &&
    tag.telField === ours.telField &&
    tag.urlField === ours.urlField &&
    tag.searchField === ours.searchField &&
    tag.numericField === ours.numericField &&
    tag.numberField === ours.numberField &&
    tag.rangeField === ours.rangeField &&
    tag.colorField === ours.colorField &&
    tag.dateField === ours.dateField &&
    tag.timeField === ours.timeField &&
    tag.monthField === ours.monthField &&
    tag.weekField === ours.weekField &&
    tag.dateTimeField === ours.dateTimeField &&
    tag.dateTimeLocalField === ours.dateTimeLocalField &&
    tag.checkField === ours.checkField &&
    tag.radioField === ours.radioField &&
    tag.submitButton === ours.submitButton &&
    tag.imageInput === ours.imageInput &&
    tag.textArea === ours.textArea &&
    tag.select === ours.select &&
    tag.form === ours.form &&
    tag.endForm === ours.endForm &&
    tag.linkTo === ours.linkTo &&
    tag.image === ours.image &&
    tag.stylesheetLink === ours.stylesheetLink &&
    tag.javascriptInclude === ours.javascriptInclude &&
    tag.selectStatic === ours.selectStatic
  );
}
