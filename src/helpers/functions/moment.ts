import { DAY_MS, offsetAt } from './time-zone.js';

/** The calendar repeats every 400 years. */
const ERA_DAYS = 146_097;
/** From 1 March of the year 0 to 1970. A year that starts in March has its leap day last. */
const DAYS_TO_1970 = 719_468;

/** An instant on a zone's calendar and clock. Arithmetic is several times quicker than a Date's UTC getters. */
export class Moment {
  // Only declared, which spares each moment a call to an initializer.
  declare readonly time: number | Date;
  declare readonly zone: string | undefined;
  declare readonly year: number;
  /** From 1. */
  declare readonly month: number;
  declare readonly day: number;
  declare readonly hour: number;
  declare readonly minute: number;
  declare readonly second: number;

  /** `time` is a Date or its milliseconds. An undefined zone is the process's. */
  constructor(time: number | Date, zone: string | undefined) {
    this.time = time;
    this.zone = zone;
    if (zone === undefined && typeof time === 'object') {
      // A Date works these out once.
      this.year = time.getFullYear();
      this.month = time.getMonth() + 1;
      this.day = time.getDate();
      this.hour = time.getHours();
      this.minute = time.getMinutes();
      this.second = time.getSeconds();
      return;
    }
    const { clock } = this;
    const days = Math.floor(clock / DAY_MS) | 0;
    const seconds = ((clock - days * DAY_MS) / 1000) | 0;
    this.hour = (seconds / 3600) | 0;
    this.minute = ((seconds / 60) | 0) % 60;
    this.second = seconds % 60;

    const era = Math.floor((days + DAYS_TO_1970) / ERA_DAYS) | 0;
    const inEra = days + DAYS_TO_1970 - era * ERA_DAYS;
    const century = ((4 * inEra + 3) / ERA_DAYS) | 0;
    const inCentury = inEra - 36_524 * century;
    const years = ((4 * inCentury + 3) / 1461) | 0;
    const sinceMarch = inCentury - ((1461 * years) >> 2);
    // From March on, every five months have 153 days.
    const months = ((5 * sinceMarch + 2) / 153) | 0;
    this.day = sinceMarch - (((153 * months + 2) / 5) | 0) + 1;
    this.month = ((months + 2) % 12) + 1;
    this.year = era * 400 + century * 100 + years + (months >= 10 ? 1 : 0);
  }

  get ms(): number {
    return typeof this.time === 'number' ? this.time : this.time.getTime();
  }

  /** Seconds east of UTC. */
  get offset(): number {
    return offsetAt(this.ms, this.zone);
  }

  /** The zone's wall clock, as milliseconds since 1970. */
  get clock(): number {
    return this.ms + this.offset * 1000;
  }

  /** Since 1970, on the zone's calendar. */
  get days(): number {
    return Math.floor(this.clock / DAY_MS);
  }

  /** From 0 for Sunday. */
  get weekday(): number {
    return ((this.days % 7) + 11) % 7;
  }

  get millisecond(): number {
    return ((this.ms % 1000) + 1000) % 1000;
  }

  get isLeapYear(): boolean {
    return this.year % 4 === 0 && (this.year % 100 !== 0 || this.year % 400 === 0);
  }

  get daysInMonth(): number {
    return this.month === 2 ? 28 + Number(this.isLeapYear) : [4, 6, 9, 11].includes(this.month) ? 30 : 31;
  }

  /** From 0. */
  get dayOfYear(): number {
    if (this.month <= 2) return (this.month - 1) * 31 + this.day - 1;
    return 58 + Number(this.isLeapYear) + (((153 * (this.month - 3) + 2) / 5) | 0) + this.day;
  }

  /** An ISO week belongs to the year that its Thursday is in. */
  get thursday(): Moment {
    return new Moment((this.days + 4 - (this.weekday || 7)) * DAY_MS, 'UTC');
  }
}
