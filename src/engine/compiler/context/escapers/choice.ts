import type { Wanted } from '../../../runtime/context/code.js';
import type { Step } from '../landing.js';
import type { State } from '../reading/state.js';

/** How a value is printed in one state. */
export interface Choice<After extends State> {
  steps: Step[];
  /** Each state that the browser may be in afterwards. An empty value leaves it where it was. */
  after: After[];
  /** Whether escaping as HTML would not have been enough. */
  exposed: boolean;
  /** The template's own strings that the value may be, which are printed as they were written. */
  written?: string[] | undefined;
  /** The code that a macro, partial or block may print here. */
  wants?: Wanted | undefined;
}

/** The sign of any markup that is more than white space. */
export const ANY_MARKUP = '\\S';
