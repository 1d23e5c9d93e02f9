import { VoltError } from '../engine/errors/volt-error.js';
import { escapeHtml } from '../engine/values/escape.js';
import type { NativeResponse } from '../services/container/exchange.js';
import { inProduction } from './production.js';

const STYLE = `
:root { color-scheme: light dark; --red: light-dark(#b3261e, #ff9c94); --dim: light-dark(#5b6270, #a9b0bd); }
body { max-width: 60rem; margin: 2.5rem auto; padding: 0 1.5rem; font: 1rem/1.5 system-ui, sans-serif;
  background: light-dark(#fff, #16181d); color: light-dark(#1b1e24, #e8eaee); }
h1 { margin: 0 0 1.5rem; font-size: 1.5rem; line-height: 1.3; white-space: pre-wrap; overflow-wrap: anywhere; }
h2 { margin: 1.5rem 0 .5rem; font-size: 1rem; }
pre, code { font: .9rem/1.7 ui-monospace, monospace; }
pre { margin: 0; padding: .6rem 0; border-radius: 6px; background: light-dark(#f4f5f7, #22252c);
  white-space: pre-wrap; overflow-wrap: anywhere; tab-size: 4; }
pre > span { display: block; padding: 0 1rem 0 4rem; }
pre > span::before { content: attr(data-line); display: inline-block; width: 3rem; margin: 0 1rem 0 -4rem;
  text-align: right; color: var(--dim); }
.kind { margin: 0; color: var(--red); font-weight: 600; }
.fault { background: light-dark(#fde7e5, #472523); }
mark { padding: .1rem 0; background: var(--red); color: light-dark(#fff, #16181d); }
ol { margin: 0; padding: 0; list-style: none; }
footer { margin-top: 2rem; color: var(--dim); font-size: .875rem; }`;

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
  return `<h2><code>${escapeHtml(`${template}:${line}:${column}`)}</code></h2><pre>${rows.join('')}</pre>`;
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
  const steps = trail.split('\n').map((step) => `<li><code>${escapeHtml(step.trim())}</code></li>`);
  return `<h2>Reached</h2><ol>${steps.join('')}</ol>`;
}

/** Where the application's own function or getter threw. */
function cause(error: VoltError): string {
  const stack = (error.cause as Partial<Error> | null | undefined)?.stack;
  return typeof stack === 'string' ? `<h2>Caused by</h2><pre><span>${escapeHtml(stack)}</span></pre>` : '';
}
