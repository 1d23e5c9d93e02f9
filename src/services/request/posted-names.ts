// Express's extended parser closes the gaps in indexes such as `qty[1]` and `qty[5]`. Only the form as it
// was sent tells which item of a list was which field.
import type { NativeRequest } from '../container/exchange.js';
import { fieldPath } from './form-data.js';

/** The keys that were posted under one name, each with those under it. A value of its own has the key ''. */
export type Names = Map<string, Names>;

interface SentForm {
  chunks: Buffer[];
  size: number;
  /** Whether the application asked for it to be kept, and so for the gaps to be opened again. */
  isKept: boolean;
  names?: Names;
}

export const FORM = 'application/x-www-form-urlencoded';

/** Ten times the limit that the parser starts with. */
const MOST_OVERHEARD = 2 ** 20;

const forms = new WeakMap<object, SentForm>();

export function hasType(request: Pick<NativeRequest, 'headers'>, type: string): boolean {
  return String(request.headers['content-type']).toLowerCase().startsWith(type);
}

export function keepPosted(request: object, body: Buffer): void {
  forms.set(request, { chunks: [body], size: body.length, isKept: true });
}

export function isKept(request: object): boolean {
  return forms.get(request)?.isKept ?? false;
}

/** Takes note of a piece of the body on its way to a parser. */
export function overhear(request: Pick<NativeRequest, 'headers'>, chunk: unknown): void {
  if (!Buffer.isBuffer(chunk) || !hasType(request, FORM) || request.headers['content-encoding']) return;
  const form = forms.get(request) ?? { chunks: [], size: 0, isKept: false };
  forms.set(request, form);
  form.size += chunk.length;
  if (form.size <= MOST_OVERHEARD) form.chunks.push(chunk);
  else form.chunks = [];
}

export function postedNames(request: object): Names | undefined {
  const form = forms.get(request);
  return form && (form.names ??= namesIn(Buffer.concat(form.chunks).toString()));
}

function namesIn(body: string): Names {
  const root: Names = new Map();
  for (const name of new URLSearchParams(body).keys()) {
    let names = root;
    for (const key of [...fieldPath(name), '']) {
      if (!names.has(key)) names.set(key, new Map());
      names = names.get(key)!;
    }
  }
  return root;
}
