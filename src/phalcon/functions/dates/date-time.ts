import { text } from '../../../engine/values/conversions.js';
import { VoltError } from '../../../engine/errors/volt-error.js';
import { date } from '../../../helpers/functions/date.js';
import { DateInterval } from './date-interval.js';
import { timeMeant, type ZonedTime } from './strtotime.js';
import { clockAt, type Zone } from './zones.js';
import { instantOf } from '../../../engine/values/times.js';

const COMPOUND: Record<string, string> = { c: 'Y-m-d\\TH:i:sP', r: 'D, d M Y H:i:s O' };

/** `date`, also for an offset that never changes, which Intl does not take as a zone. */
export function formatted(format: string, { instant, zone }: ZonedTime): string {
  if (typeof zone !== 'object') return date(format, new Date(instant), zone);
  const P = (zone.seconds < 0 ? '-' : '+') + date('H:i', Math.abs(zone.seconds), 'UTC');
  const name = zone.name ?? P;
  const own: Record<string, unknown> = {
    ...{ P, O: P.replace(':', ''), p: zone.seconds ? P : 'Z', e: name, T: name, Z: zone.seconds },
    U: Math.floor(instant / 1000),
  };
  const rest = format
    .replace(/\\.|[cr]/gs, (found) => COMPOUND[found] ?? found)
    .replace(/\\.|[POpeTZU]/gs, (found) => (found in own ? text(own[found]).replace(/./g, '\\$&') : found));
  return date(rest, new Date(clockAt(instant, zone)), 'UTC');
}

/** What `date_create` gives: a Date that knows its zone, with the methods that views call in PHP. */
export class DateTime extends Date {
  readonly #zone: Zone;

  constructor({ instant, zone }: ZonedTime) {
    super(instant);
    this.#zone = zone;
  }

  /** Any time, in its own zone if it is one of these. */
  static zoned(time: unknown, zone: Zone): ZonedTime | undefined {
    const instant = instantOf(time) ?? NaN;
    return Number.isNaN(instant)
      ? undefined
      : { instant, zone: time instanceof DateTime ? time.#zone : zone };
  }

  get #time(): ZonedTime {
    return { instant: this.getTime(), zone: this.#zone };
  }

  format(format: unknown): string {
    return formatted(text(format), this.#time);
  }

  getTimestamp(): number {
    return Math.floor(this.getTime() / 1000);
  }

  modify(phrase: unknown): this | false {
    const time = timeMeant(text(phrase), this.#time);
    if (time) this.setTime(time.instant);
    return time !== undefined && this;
  }

  diff(other: unknown): DateInterval {
    const end = DateTime.zoned(other, this.#zone);
    if (!end) throw new VoltError('diff() needs a time, such as date_create() gives');
    return new DateInterval(this.#time, end);
  }
}
