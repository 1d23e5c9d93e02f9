import type { Definitions } from '../../engine/runtime/definition.js';
import { buildingFunctions, KEY_CASES } from './arrays/building.js';
import { changingFunctions } from './arrays/changing.js';
import { combiningFunctions } from './arrays/combining.js';
import { FILTER_MODES, mappingFunctions } from './arrays/mapping.js';
import { pointerFunctions } from './arrays/pointers.js';
import { COUNT_MODES, readingFunctions } from './arrays/reading.js';
import { SORT_FLAGS, sortingFunctions } from './arrays/sorting.js';
import { define } from './calling/signature.js';
import { DATE_CONSTANTS, dateFunctions } from './dates/functions.js';
import { arithmeticFunctions, NUMBER_CONSTANTS } from './numbers/arithmetic.js';
import { baseFunctions } from './numbers/bases.js';
import { decimalFunctions } from './numbers/decimals.js';
import { randomFunctions } from './numbers/random.js';
import { matchingFunctions, PREG_FLAGS } from './preg/matching.js';
import { patternReplacingFunctions } from './preg/replacing.js';
import { refusedFunctions } from './refused.js';
import { comparingFunctions } from './text/comparing.js';
import { encodingFunctions } from './text/encodings.js';
import { ENTITY_FLAGS, htmlFunctions } from './text/html.js';
import { CASE_MODES, multibyteFunctions } from './text/multibyte.js';
import { PATH_PARTS, pathFunctions } from './text/paths.js';
import { replacingFunctions } from './text/replacing.js';
import { searchingFunctions } from './text/searching.js';
import { PAD_SIDES, stringFunctions } from './text/strings.js';
import { URL_CONSTANTS, urlFunctions } from './text/urls.js';
import { wordFunctions } from './text/words.js';
import { dumpFunctions, JSON_CONSTANTS } from './values/dumps.js';
import { typeFunctions } from './values/types.js';
import { FILTERS, validationFunctions } from './values/validation.js';

const FAMILIES = [
  stringFunctions,
  searchingFunctions,
  replacingFunctions,
  comparingFunctions,
  wordFunctions,
  multibyteFunctions,
  htmlFunctions,
  urlFunctions,
  pathFunctions,
  encodingFunctions,
  matchingFunctions,
  patternReplacingFunctions,
  arithmeticFunctions,
  baseFunctions,
  decimalFunctions,
  randomFunctions,
  readingFunctions,
  pointerFunctions,
  buildingFunctions,
  combiningFunctions,
  changingFunctions,
  sortingFunctions,
  mappingFunctions,
  typeFunctions,
  validationFunctions,
  dumpFunctions,
  dateFunctions,
];

/** The functions of PHP that a view may call, and those that only say why it may not. */
export const phpFunctions: Definitions = {
  ...Object.fromEntries(
    FAMILIES.flatMap((family) => Object.entries(family).map(([name, code]) => [name, define(name, code)])),
  ),
  ...refusedFunctions,
};

/** The constants that those functions take, beyond the core's. */
export const phpConstants: Record<string, unknown> = {
  ...PAD_SIDES,
  ...CASE_MODES,
  ...ENTITY_FLAGS,
  ...URL_CONSTANTS,
  ...PATH_PARTS,
  ...PREG_FLAGS,
  ...NUMBER_CONSTANTS,
  ...COUNT_MODES,
  ...KEY_CASES,
  ...SORT_FLAGS,
  ...FILTER_MODES,
  ...FILTERS,
  ...JSON_CONSTANTS,
  ...DATE_CONSTANTS,
};
