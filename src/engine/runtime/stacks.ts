import { VoltError } from '../errors/volt-error.js';
import type { Limits } from '../limits.js';
import { describe, text } from '../values/conversions.js';
import { Echo, unwrap } from '../values/markup.js';
import { andThen, type Eventually } from '../values/promises.js';
import { CHUNK, checkLength, compacted } from './output-size.js';

/** `once` names a `push … once` tag, of which only the first run counts. */
interface Push {
  html: string;
  once: string | undefined;
}

type StoredPush = [stack: string, text: Parts, once: string | null];

/** Text with places for stacks in it, as it is stored: every second item is a stack's name. */
type Parts = string[];

type Body = () => Eventually<string>;

/** Starts a stored fragment that has more to it than its HTML. Any other is stored as it is. */
const PACKED = '\0volt-fragment:1:';

/** The place where a stack is printed. */
class StackPlace extends Echo {}

/** A stack has no text until the page ends, so anything but printing it would be silently wrong. */
export function notLate(value: unknown): unknown {
  if (!(value instanceof StackPlace)) return value;
  throw new VoltError(
    "A stack is filled when the page ends, so it can only be printed, as in {{ stack('head') }}",
  );
}

/** What `{% push %}` has added in one render, and the places where `stack()` will print it. */
export class Stacks {
  /** The pushes to each stack: the page's, or those of the `{% cache %}` body that is running. */
  #pushes = new Map<string, Push[]>();
  #isRecording = false;
  #length = 0;
  readonly #done = new Set<string>();
  /** The name at each place. A place is its number between two marks: digits, which no filter changes, that data cannot guess. */
  readonly #names: string[] = [];
  #mark = '';

  place(name: unknown): StackPlace {
    this.#mark ||= Array.from(crypto.getRandomValues(new Uint32Array(3)), (part) => part + 1e10).join('');
    return new StackPlace(`${this.#mark}${this.#names.push(nameOf(name)) - 1}${this.#mark}`);
  }

  push(name: unknown, tag: string | undefined, body: Body, limits: Limits): Eventually<void> {
    const stack = nameOf(name);
    const once = tag && `${stack}\0${tag}`;
    // A fragment must hold all of its pushes, for the pages on which it comes first.
    if (once && this.#done.has(once) && !this.#isRecording) return;
    if (once) this.#done.add(once);
    return andThen(body(), (html) => {
      checkLength((this.#length += html.length), limits);
      this.#add(stack, { html, once }, limits);
    });
  }

  /** The page with each stack in its places. `open` are the stacks that it stands inside. */
  fill(html: string, open: string[] = []): string {
    const parts = this.#split(html);
    return parts.map((part, index) => (index % 2 ? this.#textOf(part, open) : part)).join('');
  }

  /** Runs the body of a `{% cache %}`, and gives its text together with its pushes, which `unpack` replays. */
  pack(body: Body): Eventually<string> {
    const [outer, wasRecording] = [this.#pushes, this.#isRecording];
    [this.#pushes, this.#isRecording] = [new Map<string, Push[]>(), true];
    return andThen(body(), (html) => {
      const pushes = [...this.#pushes].flatMap(([stack, all]) =>
        all.map(({ html, once }): StoredPush => [stack, this.#split(html), once ?? null]),
      );
      [this.#pushes, this.#isRecording] = [outer, wasRecording];
      const parts = this.#split(html);
      const isPlain = pushes.length === 0 && parts.length === 1 && !html.startsWith(PACKED);
      return isPlain ? html : PACKED + JSON.stringify([parts, pushes]);
    });
  }

  unpack(stored: string): string {
    if (!stored.startsWith(PACKED)) return stored;
    const [parts, pushes] = JSON.parse(stored.slice(PACKED.length)) as [Parts, StoredPush[]];
    for (const [stack, text, once] of pushes)
      this.#pushesTo(stack).push({ html: this.#join(text), once: once ?? undefined });
    return this.#join(parts);
  }

  #pushesTo(stack: string): Push[] {
    const pushes = this.#pushes.get(stack) ?? [];
    if (pushes.length === 0) this.#pushes.set(stack, pushes);
    return pushes;
  }

  /** Small pushes are joined, so that very many of them take little more memory than their text. */
  #add(stack: string, push: Push, limits: Limits): void {
    const pushes = this.#pushesTo(stack);
    const last = pushes.at(-1);
    if (!last || last.once || push.once || last.html.length > CHUNK.characters) pushes.push(push);
    else if ((last.html += push.html).length > CHUNK.characters) compacted(last.html, limits);
  }

  #textOf(name: string, open: string[]): string {
    if (open.includes(name)) throw new VoltError(`The stack "${name}" is printed inside a push to itself`);
    const seen = new Set<string>();
    let text = '';
    for (const { html, once } of this.#pushes.get(name) ?? []) {
      if (once && seen.has(once)) continue;
      if (once) seen.add(once);
      text += html;
    }
    return this.fill(text, [...open, name]);
  }

  #split(html: string): Parts {
    if (this.#mark === '') return [html];
    return html.split(this.#mark).map((part, index) => {
      const name = index % 2 ? this.#names[Number(part)] : part;
      if (name === undefined) throw new VoltError('A filter has cut through the place of a stack');
      return name;
    });
  }

  #join(parts: Parts): string {
    return parts.map((part, index) => (index % 2 ? this.place(part).toString() : part)).join('');
  }
}

function nameOf(given: unknown): string {
  const name = unwrap(given);
  if ((typeof name === 'string' && name !== '') || typeof name === 'number') return text(name);
  throw new VoltError(`A stack's name must be a string, such as 'head', not ${describe(name)}`);
}
