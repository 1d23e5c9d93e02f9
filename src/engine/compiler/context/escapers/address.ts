import { isScript } from '../../../runtime/context/addresses.js';
import { precaution, type Step } from '../landing.js';
import { upcoming, type PointOf } from '../points.js';
import type { Address } from '../reading/state.js';
import type { Choice } from './choice.js';

/** All of these are precautions, so `{% if lazy %}data-{% endif %}src="{{ file }}"` has one landing. */
export function inAddress(state: Address, value: PointOf<'value'>): Choice<Address> {
  const { at, start, count } = state;
  const { encoding, fallback = '', own = [] } = value;
  const isOpen = at === 'scheme' || at === 'rest';
  const steps: Step[] = [precaution('plainText')];
  if (count === 'many' && at !== 'query') steps.push(precaution('safeAddresses'));
  else if (isOpen) steps.push(precaution(count === 'image' ? 'safeImage' : 'safeAddress'));
  if (at === 'rest' || start !== '') steps.push(precaution('safeRest'));
  if (at === 'scheme' && mayMeetColon(value)) steps.push(precaution('safeScheme', start));
  if (at === 'mediaType') steps.push(precaution('safeMediaType'));
  if (at === 'query' && encoding !== 'query' && count !== 'maybe') steps.push(precaution('percentEncoded'));

  const isEncoded = encoding === 'query' || (encoding === 'address' && at !== 'query');
  const scripts = [fallback, ...own].filter((text) => isScript(text) && /^[\w:;()]+$/.test(text));
  const isWhole =
    scripts.length > 0 &&
    at === 'scheme' &&
    start === '' &&
    upcoming(value).every((text) => /^["']/.test(text));
  return {
    steps,
    after: isOpen ? [state, { ...state, at: 'rest', start: '' }] : [state],
    exposed: at !== 'path' && !isEncoded,
    written: isWhole ? scripts : undefined,
  };
}

function mayMeetColon(value: PointOf<'value'>): boolean {
  return upcoming(value, /^[a-z \p{Cc}]*/iu).some((text) => /^(?::|&colon;|&#)/.test(text));
}
