import fc from 'fast-check';
import { ARRAY_SIGNATURES } from './signatures/arrays.js';
import { _ as OPTIONAL } from './signatures/common.js';
import { TEXT_SIGNATURES } from './signatures/text.js';
import { VALUE_SIGNATURES } from './signatures/values.js';
import { int, oneOf } from './values.js';

const zonesFor = (names) =>
  oneOf('UTC', ...(/time|date/.test(names) ? ['Europe/Warsaw', 'America/New_York'] : []));

/** For each function and signature, so many random calls. Those that read a language of their own get ten times as many. */
export function randomCalls(runs, seed) {
  return [...TEXT_SIGNATURES, ...ARRAY_SIGNATURES, ...VALUE_SIGNATURES].flatMap(
    ([names, parameters, allowances]) => {
      const all = parameters.filter((parameter) => parameter !== OPTIONAL);
      const least = parameters.includes(OPTIONAL) ? parameters.indexOf(OPTIONAL) : all.length;
      const drawn = fc.tuple(fc.tuple(...all), int(least, all.length), zonesFor(names));
      return names.split(' ').map((name) => ({
        name,
        calls: () =>
          fc
            .sample(fc.noBias(drawn), { seed, numRuns: /^preg_|^strtotime/.test(name) ? runs * 10 : runs })
            .map(([args, count, zone]) => ({ name, args: args.slice(0, count), zone, ...allowances })),
      }));
    },
  );
}
