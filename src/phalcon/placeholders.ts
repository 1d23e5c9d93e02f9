/** Puts each value in place of its `%name%`. */
export function fill(template: string, values: Record<string, string>): string {
  return template.replace(
    new RegExp(`%(${Object.keys(values).join('|')})%`, 'g'),
    (_, name: string) => values[name] ?? '',
  );
}
