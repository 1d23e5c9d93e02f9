const MOST_PATTERNS = 200;
const LONGEST_PATTERN = 250;

/** A page uses a few patterns many times. They can come from data, so only so many are kept. */
export function remembering<Pattern>(parse: (source: string) => Pattern): (source: string) => Pattern {
  const known = new Map<string, Pattern>();
  return (source) => {
    let pattern = known.get(source);
    if (pattern !== undefined) return pattern;
    pattern = parse(source);
    if (known.size >= MOST_PATTERNS) known.clear();
    if (source.length <= LONGEST_PATTERN) known.set(source, pattern);
    return pattern;
  };
}
