import { date } from '../../../helpers/functions/date.js';

/** The placeholders that mean a format of `date`, in English. */
// prettier-ignore
const FORMATS: Record<string, string> = {
  a: 'D', A: 'l', d: 'd', u: 'N', w: 'w', V: 'W', b: 'M', h: 'M', B: 'F', m: 'm', G: 'o', y: 'y', Y: 'Y', H: 'H',
  I: 'h', M: 'i', S: 's', p: 'A', P: 'a', r: 'h:i:s A', R: 'H:i', T: 'H:i:s', X: 'H:i:s', z: 'O', Z: 'T',
  D: 'm/d/y', x: 'm/d/y', F: 'Y-m-d', s: 'U', n: '\n', t: '\t', '%': '%',
};

/** PHP's `strftime`, as the C library writes it with no locale. */
export function strftime(format: string, seconds: number, zone: string | undefined): string {
  const part = (letters: string): string => date(letters, seconds, zone);
  const padded = (value: unknown, width: number, filler = '0'): string =>
    String(value).padStart(width, filler);
  /** The number of the week, where the first starts on the year's first Sunday, or Monday. */
  const week = (daysIntoWeek: number): string =>
    padded(Math.floor((Number(part('z')) + 7 - daysIntoWeek) / 7), 2);
  const others: Record<string, () => string> = {
    e: () => padded(part('j'), 2, ' '),
    k: () => padded(part('G'), 2, ' '),
    l: () => padded(part('g'), 2, ' '),
    j: () => padded(Number(part('z')) + 1, 3),
    C: () => part('Y').slice(0, -2),
    g: () => part('o').slice(-2),
    U: () => week(Number(part('w'))),
    W: () => week(Number(part('N')) - 1),
    c: () => strftime('%a %b %e %T %Y', seconds, zone),
  };
  return format.replace(/%(-?)([A-Za-z%])/g, (whole, bare: string, letter: string) => {
    const written = letter in FORMATS ? part(FORMATS[letter]!) : (others[letter]?.() ?? whole);
    return bare ? written.replace(/^[0 ]+(?=\d+$)/, '') : written;
  });
}
