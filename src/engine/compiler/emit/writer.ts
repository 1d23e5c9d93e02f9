/** A string as a JavaScript literal. Every piece of a template's text reaches the code through this. */
export function quote(text: string): string {
  return JSON.stringify(text).replace(/[\u2028\u2029]/g, (char) => `\\u${char.charCodeAt(0).toString(16)}`);
}

/** A key in an object literal. Written plainly, `__proto__` would set the prototype. */
export function propertyKey(name: string): string {
  if (name === '__proto__') return `[${quote(name)}]`;
  return /^[a-z_]\w*$/i.test(name) ? name : quote(name);
}

export function objectLiteral(entries: [name: string, js: string][]): string {
  return entries.length === 0
    ? '{}'
    : `{ ${entries.map(([name, js]) => `${propertyKey(name)}: ${js}`).join(', ')} }`;
}

/** Deeper code is not indented further, which keeps its size linear. */
const DEEPEST = 24;
const INDENTS = Array.from({ length: DEEPEST + 1 }, (_, depth) => ' '.repeat(depth * 2));

const LINES_PER_CHUNK = 200;

/** Collects lines of code and indents them. Text that is printed in a row becomes one literal. */
export class Writer {
  depth: number;
  /** Earlier lines, joined. Until then a line is a tree of small strings, which the collector has to copy. */
  readonly #chunks: string[] = [];
  #lines: string[] = [];
  #text = '';

  constructor(depth: number) {
    this.depth = depth;
  }

  print(text: string): void {
    this.#text += text;
  }

  /** Removes the text that has not been written yet, for the next statement to print. */
  takeText(): string {
    const text = this.#text;
    this.#text = '';
    return text;
  }

  line(code: string): void {
    this.#flush();
    this.#push(code);
  }

  indented(write: () => void): void {
    this.#flush();
    this.depth++;
    write();
    this.#flush();
    this.depth--;
  }

  block(header: string, write: () => void, footer = '}'): void {
    this.line(header);
    this.indented(write);
    this.line(footer);
  }

  /** Takes over the lines of a writer that was made with the right depth. */
  append(other: Writer): void {
    this.#flush();
    other.#flush();
    this.#join();
    other.#join();
    for (const chunk of other.#chunks) this.#chunks.push(chunk);
  }

  toString(): string {
    this.#flush();
    this.#join();
    return this.#chunks.join('\n');
  }

  #join(): void {
    if (this.#lines.length > 0) this.#chunks.push(this.#lines.join('\n'));
    this.#lines = [];
  }

  #flush(): void {
    if (this.#text) this.#push(`out += ${quote(this.#text)};`);
    this.#text = '';
  }

  #push(code: string): void {
    if (this.#lines.push(INDENTS[Math.min(this.depth, DEEPEST)] + code) === LINES_PER_CHUNK) this.#join();
  }
}
