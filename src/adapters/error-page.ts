import { VoltError } from '../engine/errors/volt-error.js';
import { escapeHtml } from '../engine/values/escape.js';
import type { NativeResponse } from '../services/container/exchange.js';
import { inProduction } from './production.js';

const STYLE = `
:root { color-scheme: light dark; --red: light-dark(#b3261e, #ffa69e); --dim: light-dark(#565d6b, #b4bac6);
  --line: light-dark(#dfe2e8, #363b46); --card: light-dark(#fff, #1e2128); }
html { border-top: 4px solid var(--red); background: light-dark(#f6f7f9, #14161b); }
body { max-width: 60rem; margin: 2rem auto; padding: 0 1.5rem; font: 1rem/1.5 system-ui, sans-serif;
  color: light-dark(#1b1e24, #e8eaee); overflow-wrap: anywhere; }
h1 { margin: .2rem 0 1.4rem; font-size: 1.5rem; line-height: 1.3; white-space: pre-wrap; }
h2, .kind { margin: 1.4rem 0 .4rem; color: var(--dim); font-size: .75rem; font-weight: 700;
  letter-spacing: .06em; text-transform: uppercase; }
.kind { margin: 0; color: var(--red); }
figure { margin: 0; border: 1px solid var(--line); border-radius: 8px; background: var(--card); overflow: hidden; }
figcaption { padding: .5rem 1rem; border-bottom: 1px solid var(--line); font-weight: 700; }
pre, li, figcaption { font-family: ui-monospace, monospace; font-size: .875rem; line-height: 1.8; }
pre { margin: 0; padding: .5rem 0; white-space: pre-wrap; tab-size: 4; }
pre > span { display: block; padding: 0 1rem; }
[data-line] { padding-left: 4rem; }
[data-line]::before { content: attr(data-line); display: inline-block; width: 3rem; margin: 0 1rem 0 -4rem;
  text-align: right; color: var(--dim); }
.fault { background: light-dark(#fdeceb, #432524); box-shadow: inset 3px 0 var(--red); }
mark { padding: .15rem .1rem; border-radius: 3px; background: var(--red); color: var(--card); }
ol { margin: 0; padding: 0; list-style: none; }
footer { margin-top: 1.6rem; color: var(--dim); font-size: .8rem; }`;

const HEADERS = {
  'Content-Type': 'text/html; charset=utf-8',
  'Cache-Control': 'no-store',
  // The application's own policy may forbid the page's styles.
  'Content-Security-Policy': "default-src 'none'; style-src 'unsafe-inline'",
};

/** Set by a handler for the page that it meant to send. */
const STALE_HEADERS = ['Content-Disposition', 'Content-Encoding', 'Content-Length', 'ETag', 'Last-Modified'];

export function isShown(error: unknown): error is VoltError {
  return error instanceof VoltError && !inProduction();
}

/** Sets the status and the headers, and gives the HTML to send. */
export function answerWithErrorPage(response: NativeResponse, error: VoltError): string {
  response.statusCode = 500;
  for (const name of STALE_HEADERS) response.removeHeader(name);
  for (const [name, value] of Object.entries(HEADERS)) response.header(name, value);
  const reason = escapeHtml(error.reason);
  return `<!DOCTYPE html>
<html lang="en">
<head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<title>${reason}</title><style>${STYLE}</style></head>
<body><main><p class="kind">Template error</p><h1>${reason}</h1>
${place(error)}${callers(error)}${cause(error)}</main>
<footer>This page is not shown when NODE_ENV is production.</footer></body>
</html>
`;
}

/** The excerpt's rows are `> 3 | source`, and under the faulty one comes a row with a caret. */
function place({ template, line, column, excerpt }: VoltError): string {
  if (template === undefined) return '';
  const caret = /^ +\| ([\t ]*)\^$/m.exec(excerpt)?.[1]?.length ?? 0;
  const rows = excerpt.split('\n').map((row) => {
    const [, sign, number, source = ''] = /^([> ]) +(\d+) \|(?: (.*))?$/s.exec(row) ?? [];
    if (number === undefined) return '';
    if (sign === '>') return `<span data-line="${number}" class="fault">${marked(source, caret)}</span>`;
    return `<span data-line="${number}">${escapeHtml(source)}</span>`;
  });
  const caption = escapeHtml(`${template}:${line}:${column}`);
  return `<figure><figcaption>${caption}</figcaption><pre>${rows.join('')}</pre></figure>`;
}

/** Marks the word or the sign that starts at that character. */
function marked(source: string, at: number): string {
  const before = [...source].slice(0, at).join('');
  const token = /^(?:\w+|.)/su.exec(source.slice(before.length))?.[0] ?? ' ';
  const after = source.slice(before.length + token.length);
  return `${escapeHtml(before)}<mark>${escapeHtml(token)}</mark>${escapeHtml(after)}`;
}

/** They are what the message has after the excerpt. */
function callers({ message, excerpt }: VoltError): string {
  const trail = excerpt ? message.slice(message.lastIndexOf(excerpt) + excerpt.length).trim() : '';
  if (trail === '') return '';
  const steps = trail.split('\n').map((step) => `<li>${escapeHtml(step.trim())}</li>`);
  return `<h2>How it was reached</h2><ol>${steps.join('')}</ol>`;
}

/** Where the application's own function or getter threw. */
function cause(error: VoltError): string {
  const stack = (error.cause as Partial<Error> | null | undefined)?.stack;
  return typeof stack === 'string'
    ? `<h2>Caused by</h2><figure><pre><span>${escapeHtml(stack)}</span></pre></figure>`
    : '';
}
