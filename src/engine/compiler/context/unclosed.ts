import type { Site } from '../../errors/source.js';
import { openEnd, type Visit } from './conflicts.js';
import { readHtml } from './reading/html.js';
import { isClosed } from './reading/state.js';

/** What to do about a template that ends inside something, if the page goes on after it. */
export type Unclosed = { closer: string } | { reason: string; site: Site };

/** The last is an empty comment in text, and ends a tag or a comment from anywhere inside it. */
const CLOSERS = [' ', '>', '">', "'>", '-->', `<!--"'-->`];

/** A tag or a comment that was left open is a slip, and is closed. A script may be meant to go on, so it is refused. */
export function unclosedOf(ends: Visit[]): Unclosed | undefined {
  const open = ends.filter(({ state }) => !isClosed(state));
  if (open.length === 0) return undefined;
  const closer = (open.length === ends.length ? CLOSERS : CLOSERS.slice(-1)).find((text) =>
    ends.every(({ state }) => readHtml(state, text).state.at === 'text'),
  );
  // A quote that we have added is not one that a closer can know of.
  if (closer && open.every(({ state }) => state.quote !== 'added')) return { closer };
  const end = open.find(({ state }) => state.at === 'rawText') ?? open[0]!;
  return { reason: openEnd('This template', end.state), site: openingOf(end) };
}

/** Where the tag, comment or script starts that a way has left open. */
function openingOf(end: Visit): Site {
  let visit = end;
  while (visit.from && visit.state.at !== 'text') visit = visit.from;
  const { point } = visit;
  const start =
    end.state.at === 'rawText' ? `<${end.state.element}` : end.state.at === 'comment' ? '<!--' : '<';
  const within = point.kind === 'text' ? point.text.toLowerCase().lastIndexOf(start) : 0;
  const isAsWritten =
    point.kind === 'text' && point.site.source.text.startsWith(point.text, point.site.offset);
  return { ...point.site, offset: point.site.offset + (isAsWritten ? Math.max(within, 0) : 0) };
}
