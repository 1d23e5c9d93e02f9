import { isMissing } from '../../engine/values/conversions.js';
import { unwrap } from '../../engine/values/markup.js';
import { date } from '../functions/date.js';
import { isTimeZone, millisecondsOf } from '../functions/time-zone.js';
import { withUsage, wrong } from './arguments.js';

function zoneOf(value: unknown): string {
  const name = unwrap(value);
  if (typeof name === 'string' && isTimeZone(name)) return name;
  throw wrong('date', 'a time zone such as "Europe/Oslo"', value);
}

export const timeFilters = withUsage({
  /** `post.created|date('j M H:i', 'Asia/Tokyo')` */
  date: {
    usage: 'format, zone',
    needsRender: true,
    pattern: 1,
    run(value: unknown, format: unknown, zone?: unknown) {
      const [time, pattern] = [unwrap(value), unwrap(format)];
      if (typeof pattern !== 'string') throw wrong('date', `a format such as 'Y-m-d'`, format);
      const { timezone } = this.options;
      const shownIn = isMissing(zone) ? timezone : zoneOf(zone);
      // A post that was never published must not show today's date.
      if (isMissing(time) || time === '') return '';
      const ms =
        time === 'now' ? Date.now() : typeof time === 'boolean' ? NaN : millisecondsOf(time, timezone);
      const instant = new Date(ms);
      if (Number.isNaN(instant.getTime()))
        throw wrong('date', 'a valid time, its ISO 8601 text or seconds since 1970', value);
      return date(pattern, instant, shownIn);
    },
  },
});
