import { buttonOf, checkableOf, inputOf, TEXT_AREA } from './fields.js';
import type { Helper } from './helper.js';
import { FORM, FORM_END, IMAGE, LINK, SCRIPT, STYLESHEET } from './links.js';
import { SELECT } from './select.js';

/** The helpers that print an element, by their method of the `tag` service. */
export const ELEMENTS = {
  textField: inputOf('text'),
  passwordField: inputOf('password'),
  hiddenField: inputOf('hidden'),
  fileField: inputOf('file'),
  emailField: inputOf('email'),
  telField: inputOf('tel'),
  urlField: inputOf('url'),
  searchField: inputOf('search'),
  numericField: inputOf('number'),
  numberField: inputOf('number'),
  rangeField: inputOf('range'),
  colorField: inputOf('color'),
  dateField: inputOf('date'),
  timeField: inputOf('time'),
  monthField: inputOf('month'),
  weekField: inputOf('week'),
  dateTimeField: inputOf('datetime'),
  dateTimeLocalField: inputOf('datetime-local'),
  checkField: checkableOf('checkbox'),
  radioField: checkableOf('radio'),
  submitButton: buttonOf('submit'),
  imageInput: buttonOf('image'),
  textArea: TEXT_AREA,
  select: SELECT,
  form: FORM,
  endForm: FORM_END,
  linkTo: LINK,
  image: IMAGE,
  stylesheetLink: STYLESHEET,
  javascriptInclude: SCRIPT,
} satisfies Record<string, Helper>;
