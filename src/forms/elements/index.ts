export { Check, Radio } from './boxes.js';
export { CheckGroup, RadioGroup, Select } from './choices.js';
export { Date, Email, File, Hidden, Numeric, Password, Submit, Text, TextArea } from './inputs.js';
