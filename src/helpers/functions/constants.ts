import { JSON_FLAGS } from '../filters/json.js';
import { DOCTYPES } from '../tags/doctypes.js';

export const RENDER_LEVELS = {
  LEVEL_NO_RENDER: 0,
  LEVEL_ACTION_VIEW: 1,
  LEVEL_BEFORE_TEMPLATE: 2,
  LEVEL_LAYOUT: 3,
  LEVEL_AFTER_TEMPLATE: 4,
  LEVEL_MAIN_LAYOUT: 5,
} as const;

const ofClass = (name: string, constants: Record<string, number>): [string, unknown][] =>
  Object.entries(constants).map(([constant, value]) => [`${name}::${constant}`, value]);

/** PHP reads `\App\NAME` and `App\NAME` as one name. */
export function constantName(name: string): string {
  return name.replace(/^\\/, '');
}

/** The constants of PHP and Phalcon that the built-ins have a use for. */
export function builtInConstants(): Map<string, unknown> {
  return new Map([
    ...Object.entries({
      ...JSON_FLAGS,
      PHP_EOL: '\n',
      PHP_INT_MAX: 2n ** 63n - 1n,
      PHP_INT_MIN: -(2n ** 63n),
      M_PI: Math.PI,
      M_E: Math.E,
      DATE_ATOM: 'Y-m-d\\TH:i:sP',
      DATE_W3C: 'Y-m-d\\TH:i:sP',
      DATE_RFC3339: 'Y-m-d\\TH:i:sP',
      DATE_RFC2822: 'D, d M Y H:i:s O',
      DATE_RSS: 'D, d M Y H:i:s O',
    }),
    ...ofClass('Phalcon\\Tag', DOCTYPES),
    ...ofClass('Phalcon\\Mvc\\View', RENDER_LEVELS),
  ]);
}
