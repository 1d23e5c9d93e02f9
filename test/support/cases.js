import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Volt } from 'volt-view';

const FOLDER = join(import.meta.dirname, '../conformance');

export const cases = readdirSync(FOLDER)
  .filter((file) => file.endsWith('.jsonl'))
  .flatMap((file) =>
    readFileSync(join(FOLDER, file), 'utf8')
      .trimEnd()
      .split('\n')
      .map((line, index) => ({ id: `${file}:${index + 1}`, view: 'main', data: {}, ...JSON.parse(line) })),
  );

/** The engine that a case asks for, with further options. */
export async function engineFor({ options, phalcon: version }, more) {
  const volt = new Volt({ ...options, ...more });
  if (version) volt.use((await import('volt-view/phalcon')).phalcon({ version }));
  return volt;
}

/** Whether a case's data describes objects of `volt-view/forms`. */
export const hasObjects = ({ data }) => JSON.stringify(data).includes('"$new"');

/** A fresh copy of a case's data, with the objects that it describes. */
export async function varsFor(testCase) {
  if (!hasObjects(testCase)) return structuredClone(testCase.data);
  const forms = await import('volt-view/forms');
  // JSON.parse revives from the inside out, so an object's arguments are made before it is.
  return JSON.parse(JSON.stringify(testCase.data), (_, value) => {
    if (!value?.$new) return value;
    const { $new: name, args = [], calls = [] } = value;
    const maker = forms.elements[name] ?? forms[name];
    const object = /^[A-Z]/.test(name) ? new maker(...args) : maker(...args);
    for (const [method, ...rest] of calls) object[method](...rest);
    return object;
  });
}
