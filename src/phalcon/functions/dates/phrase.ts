import type { Zone } from './zones.js';

export type Unit = 'years' | 'months' | 'days' | 'seconds';

/** What a text such as `last day of next month 12:00` says, gathered as it is read. */
export class Phrase {
  /** False once it has said a thing twice, or named a zone that is unknown. */
  isValid = true;
  year?: number;
  month?: number;
  day?: number;
  /** Since midnight. */
  seconds?: number;
  hasDate = false;
  hasTime = false;
  zone: Zone;
  readonly shift: Record<Unit, number> = { years: 0, months: 0, days: 0, seconds: 0 };
  /** 0 is Sunday. After `ago` it is negative. */
  weekday?: number;
  /** Whether the weekday is the next one, may be today, or lies in the same week from Monday to Sunday. */
  weekdayIs: 'later' | 'today or later' | 'in the week' = 'later';
  /** `first friday of` counts from the start of the month, and `last friday of` from the start of the next. */
  countsFromMonth?: 0 | 1;
  /** `first day of` and `last day of` */
  edge?: 'first' | 'last';
  /** `+3 weekdays` */
  workdays?: number;

  setDate(year: number | undefined, month: number | undefined, day: number | undefined): void {
    if (this.hasDate) this.isValid = false;
    this.hasDate = true;
    [this.year, this.month, this.day] = [year ?? this.year, month ?? this.month, day ?? this.day];
  }

  setTime(seconds: number): void {
    if (this.hasTime) this.isValid = false;
    this.hasTime = true;
    this.seconds = seconds;
  }

  /** Midnight, until a time is given. */
  resetTime(): void {
    this.hasTime = false;
    this.seconds = 0;
  }

  /** Only the first counts, as in `+0200 (CEST)`. */
  setZone(zone: Zone | null): void {
    if (this.zone !== undefined) return;
    if (zone === null) this.isValid = false;
    else this.zone = zone;
  }
}
