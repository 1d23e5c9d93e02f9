import type { PassContext } from '../../engine/compiler/link.js';
import type { Linked, LinkedOf, Override } from '../../engine/compiler/tree.js';

/** PCRE's `\h`. */
const BLANKS = /[\t \xa0\u1680\u180e\u2000-\u200a\u202f\u205f\u3000]+/g;
const LINE_BREAK = /^(?:\r\n?|\n)/;

/** Inside a `switch`, Phalcon removes every run of blanks but a single one within a line. */
function squeeze(text: string): string {
  return text.replace(BLANKS, (run: string, at: number) =>
    run.length > 1 || /[\r\n]/.test(text.charAt(at - 1) + text.charAt(at + 1)) ? '' : run,
  );
}

/**
 * Phalcon joins a page into one PHP file, and PHP drops the line break after each `?>`. So this follows the
 * text in the order of that file, through the tags that leave no code: blocks, includes and `autoescape`.
 */
export class WhiteSpace {
  readonly #context: PassContext;
  /** The text since the last piece of PHP. */
  #texts: LinkedOf<'Text'>[] = [];
  #dropsBreak = false;
  #switches = 0;
  #block: Override | undefined;

  private constructor(context: PassContext) {
    this.#context = context;
  }

  static apply(body: Linked[], context: PassContext): Linked[] {
    return new WhiteSpace(context).#enclosed(body);
  }

  /** A body that ends with code. */
  #enclosed(body: Linked[]): Linked[] {
    const nodes = this.#body(body);
    this.#code();
    return nodes;
  }

  #body(body: Linked[]): Linked[] {
    return body.map((node) => this.#statement(node));
  }

  #statement(node: Linked): Linked {
    const { tree, registry, keepNewlineAfterEcho } = this.#context;
    switch (node.type) {
      case 'Text':
        this.#texts.push((node = { ...node }));
        return node;
      case 'Inline':
      case 'Block':
        return { ...node, body: this.#body(node.body) };
      case 'Silent':
        // What a child does outside its blocks has no place in Phalcon's file.
        return { ...node, body: WhiteSpace.apply(node.body, this.#context) };
      case 'Override':
        return this.#override(node);
      case 'Output': {
        const isSuper = tree.calledName(node.expr) === 'super' && !registry.find('functions', 'super');
        if (isSuper && this.#block?.parent) return this.#override(this.#block.parent);
        this.#code(!keepNewlineAfterEcho && !isSuper);
        return node;
      }
      default: {
        this.#code();
        const switches = this.#switches;
        if (node.type === 'Switch') this.#switches++;
        const changed = tree.mapBodies(node, (body) => this.#enclosed(body));
        this.#switches = switches;
        return changed;
      }
    }
  }

  #override(block: Override): Override {
    const outer = this.#block;
    this.#block = block;
    const body = this.#body(block.body);
    this.#block = outer;
    // What is left of super() uses the parent as a value, whose text follows no code.
    const [parent] =
      block.parent && callsSuper(body, this.#context) ? WhiteSpace.apply([block.parent], this.#context) : [];
    return { ...block, body, parent: parent as Override | undefined };
  }

  /** A piece of PHP stands here, which settles the text before it. */
  #code(dropsBreak = true): void {
    const texts = this.#texts;
    const [first] = texts;
    if (first && this.#switches > 0) {
      const whole = squeeze(texts.map(({ text }) => text).join(''));
      for (const node of texts) node.text = node === first ? whole : '';
    }
    if (this.#dropsBreak) dropBreak(texts);
    this.#texts = [];
    this.#dropsBreak = dropsBreak;
  }
}

/** The two characters of a break may lie on either side of a tag that leaves no code. */
function dropBreak(texts: LinkedOf<'Text'>[]): void {
  const [first, second] = texts.filter(({ text }) => text !== '');
  if (first?.text === '\r' && second) second.text = second.text.replace(/^\n/, '');
  if (first) first.text = first.text.replace(LINE_BREAK, '');
}

function callsSuper(body: Linked[], { tree }: PassContext): boolean {
  let found = false;
  tree.walk(body, (node) => {
    found ||= tree.calledName(node) === 'super';
    return node.type === 'Override' ? [] : undefined;
  });
  return found;
}
