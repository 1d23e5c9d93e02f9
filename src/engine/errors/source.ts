export interface Source {
  /** The path under the views folder, such as `posts/show.volt`. */
  name: string;
  text: string;
}

/** A spot in a template. `via` is the `include` that brought the template in. */
export interface Site {
  source: Source;
  offset: number;
  via?: Site | undefined;
}

export const LINE_BREAK = /\r\n|\r|\n/;

export function lineAndColumn({ source, offset }: Site): { line: number; column: number } {
  const lines = source.text.slice(0, offset).split(LINE_BREAK);
  return { line: lines.length, column: (lines.at(-1) ?? '').length + 1 };
}
