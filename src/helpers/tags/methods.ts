import type { ELEMENTS } from './elements.js';
import type { MethodReader } from './page.js';

/**
 * Each compiled call checks that its method of `tag` has not been patched. The reads are written out,
 * because one `tag[name]` for all of them would be a slow lookup on every call.
 */
export const METHODS: Record<keyof typeof ELEMENTS | 'selectStatic', MethodReader> = {
  textField: (tag) => tag.textField,
  passwordField: (tag) => tag.passwordField,
  hiddenField: (tag) => tag.hiddenField,
  fileField: (tag) => tag.fileField,
  emailField: (tag) => tag.emailField,
  telField: (tag) => tag.telField,
  urlField: (tag) => tag.urlField,
  searchField: (tag) => tag.searchField,
  numericField: (tag) => tag.numericField,
  numberField: (tag) => tag.numberField,
  rangeField: (tag) => tag.rangeField,
  colorField: (tag) => tag.colorField,
  dateField: (tag) => tag.dateField,
  timeField: (tag) => tag.timeField,
  monthField: (tag) => tag.monthField,
  weekField: (tag) => tag.weekField,
  dateTimeField: (tag) => tag.dateTimeField,
  dateTimeLocalField: (tag) => tag.dateTimeLocalField,
  checkField: (tag) => tag.checkField,
  radioField: (tag) => tag.radioField,
  submitButton: (tag) => tag.submitButton,
  imageInput: (tag) => tag.imageInput,
  textArea: (tag) => tag.textArea,
  select: (tag) => tag.select,
  form: (tag) => tag.form,
  endForm: (tag) => tag.endForm,
  linkTo: (tag) => tag.linkTo,
  image: (tag) => tag.image,
  stylesheetLink: (tag) => tag.stylesheetLink,
  javascriptInclude: (tag) => tag.javascriptInclude,
  selectStatic: (tag) => tag.selectStatic,
};
