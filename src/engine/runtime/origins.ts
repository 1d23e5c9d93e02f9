/**
 * The names of the variables whose values came from something personal, such as the session. Reading
 * one counts as another use of it, so the fragment cache keeps nothing that is made from it.
 */
export type Personal = ReadonlySet<string> | undefined;

/** Counts a use if any of the variables that were read is personal. */
export function touch(render: { use(): void }, personal: ReadonlySet<string>, read: string[]): void {
  if (read.some((name) => personal.has(name))) render.use();
}

interface Filler {
  readonly services: { fill(name?: string): void } | undefined;
  readonly top: { get(name: string): unknown };
}

/** Something personal was given to what `name` stands for. A template's own `variable` may be a part of any service. */
export function fill({ services, top }: Filler, name: string, variable?: unknown): void {
  if (variable === undefined) services?.fill(name);
  else if (typeof variable === 'object' && variable !== top.get(name)) services?.fill();
}

/** The set is copied, because the templates around this one share it. */
export function mark(personal: Personal, names: string[]): Personal {
  return names.every((name) => personal?.has(name)) ? personal : new Set([...(personal ?? []), ...names]);
}

export function unmark(personal: Personal, names: string[]): Personal {
  if (!personal || !names.some((name) => personal.has(name))) return personal;
  const others = [...personal].filter((name) => !names.includes(name));
  return others.length > 0 ? new Set(others) : undefined;
}
