import { instantAtClock, offsetAt } from '../../../helpers/functions/time-zone.js';

/** A place such as `Europe/Warsaw`, an offset that never changes, or the process's zone. */
export type Zone = string | { seconds: number; name?: string } | undefined;

/** Hours east of UTC. */
// prettier-ignore
const ABBREVIATIONS = new Map(Object.entries({
  UTC: 0, GMT: 0, Z: 0, WET: 0, WEST: 1, BST: 1, CET: 1, CEST: 2, MET: 1, MEST: 2, EET: 2, EEST: 3, MSK: 3,
  WAT: 1, CAT: 2, SAST: 2, EAT: 3, IST: 2, IDT: 3, PKT: 5, WIB: 7, WITA: 8, WIT: 9, HKT: 8, JST: 9, KST: 8.5,
  AWST: 8, ACST: 9.5, ACDT: 10.5, AEST: 10, AEDT: 11, NZST: 12, NZDT: 13, NST: -3.5, NDT: -2.5, AST: -4, ADT: -3,
  EST: -5, EDT: -4, CST: -6, CDT: -5, MST: -7, MDT: -6, PST: -8, PDT: -7, AKST: -9, AKDT: -8, HST: -10,
}));

/** The military letters, from 12 hours west to 12 east. */
const LETTERS = 'YXWVUTSRQPONZABCDEFGHIKLM';

/** The zone that `+02:00`, `cest` or `europe/warsaw` names, or null. */
export function zoneNamed(written: string): NonNullable<Zone> | null {
  const [, sign, hours, minutes = 0] =
    /^(?:gmt)?([+-])(\d\d??)(?::?(\d\d)|:(?=\d$))?$/.exec(written.replace(/:(\d)$/, ':0$1')) ?? [];
  if (sign) return { seconds: (sign === '-' ? -60 : 60) * (Number(hours) * 60 + Number(minutes)) };
  const name = written.replace(/[()]/g, '').toUpperCase();
  if (name === 'UTC') return name;
  const east =
    name.length === 1 && LETTERS.includes(name) ? LETTERS.indexOf(name) - 12 : ABBREVIATIONS.get(name);
  if (east !== undefined) return { seconds: east * 3600, name };
  try {
    return name.includes('/')
      ? new Intl.DateTimeFormat('en', { timeZone: written }).resolvedOptions().timeZone
      : null;
  } catch {
    return null;
  }
}

/** What the zone's clocks show at an instant. Both count milliseconds since 1970. */
export const clockAt = (instant: number, zone: Zone): number =>
  instant + (typeof zone === 'object' ? zone.seconds : offsetAt(instant, zone)) * 1000;

export const instantAt = (clock: number, zone: Zone): number =>
  typeof zone === 'object' ? clock - zone.seconds * 1000 : instantAtClock(clock, zone);
