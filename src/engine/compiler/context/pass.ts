import type { Site } from '../../errors/source.js';
import type { Linked, Place } from '../tree.js';
import { analyse, type Fragment } from './analysis.js';
import { codeVariants, type CodeVariant } from './as-code.js';
import { copied, note, type PassOptions } from './notes.js';
import { unclosedOf, type Unclosed } from './unclosed.js';

/** A body with the notes of the pass. */
export interface Escaped {
  body: Linked[];
  variants?: CodeVariant[] | undefined;
  unclosed?: Unclosed | undefined;
  /** Why a body that is good code cannot be printed as HTML. It is an error only if that is tried. */
  notHtml?: { reason: string; site: Site };
}

/**
 * The pass for `autoescape: 'context'`. It gives a copy of the body in which each value that lands
 * outside HTML text has its `landing`.
 */
export function withEscapers(
  linked: Linked[],
  place: Place,
  options: PassOptions,
  { what, mayBeCode = true }: { what?: Fragment; mayBeCode?: boolean } = {},
): Escaped {
  if (options.autoescape !== 'context') return { body: linked };
  const variants = mayBeCode ? codeVariants(linked, place, options) : [];
  const body = copied(linked);
  const findings = analyse(body, place, options, { what });
  const [fault] = findings.faults;
  if (fault && variants.length > 0)
    return { body: [], variants, notHtml: { reason: fault[1].reason, site: fault[0].site } };
  note(findings);
  return { body, variants, unclosed: what ? undefined : unclosedOf(findings.ends) };
}
