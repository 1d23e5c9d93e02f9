import { describe, expect, test } from 'vitest';
import { VoltError } from 'volt-view';
import { cases, engineFor, hasObjects, varsFor } from '../support/cases.js';
import { folder } from '../support/files.js';

/** An expression in place of each parent's name has the chain joined at run time. */
const withDynamicParents = (source) => source.replace(/(\{%-? *extends +)('[^']+'|"[^"]+")/g, "$1'' ~ $2");
/** Phalcon has no such parents, so its white space around them is not recorded. */
const inherits = ({ template, error, phalcon }) =>
  !error && !phalcon && withDynamicParents(template) !== template;

async function check(testCase, { method, options, rewrite = (source) => source }) {
  const { template, files, view, data, output, error, line } = testCase;
  const sources = Object.entries({ ...files, [`${view}.volt`]: template });
  const views = folder(Object.fromEntries(sources.map(([name, source]) => [name, rewrite(source)])));
  const volt = await engineFor(testCase, { views, ...options });
  const vars = await varsFor(testCase);
  const render = async () => volt[method](view, vars);
  if (error) {
    const fault = await render().then(
      (html) => ({ html }),
      (thrown) => thrown,
    );
    expect(fault).toBeInstanceOf(VoltError);
    expect(fault.reason).toMatch(new RegExp(error, 'i'));
    if (line) expect(fault.line).toBe(line);
    return;
  }
  expect(await render()).toBe(output);
  if (!hasObjects(testCase)) expect(vars).toEqual(data);
}

describe.each(['render', 'renderAsync'])('%s', (method) => {
  test.each(cases)('$id', (each) => check(each, { method }));

  test.each(cases)('$id from a compiled file', (each) =>
    check(each, { method, options: { compiledPath: folder() } }),
  );

  test.each(cases.filter(inherits))('$id with dynamic parents', (each) =>
    check(each, { method, rewrite: withDynamicParents }),
  );
});
