import { describe, expect, test } from 'vitest';
import { Volt, VoltError } from 'volt-view';
import { cases } from '../support/cases.js';
import { folder } from '../support/files.js';

/** An expression in place of each parent's name has the chain joined at run time. */
const withDynamicParents = (source) => source.replace(/(\{%-? *extends +)('[^']+'|"[^"]+")/g, "$1'' ~ $2");
const inherits = ({ template, error }) => !error && withDynamicParents(template) !== template;

function check(testCase, { method, options, rewrite = (source) => source }) {
  const { template, files, view, data, output, error, line } = testCase;
  const sources = Object.entries({ ...files, [`${view}.volt`]: template });
  const views = folder(Object.fromEntries(sources.map(([name, source]) => [name, rewrite(source)])));
  const vars = structuredClone(data);
  const render = async () => new Volt({ views, ...testCase.options, ...options })[method](view, vars);
  if (!error) return render().then((html) => expect({ html, vars }).toEqual({ html: output, vars: data }));
  return expect(render()).rejects.toSatisfy(
    (fault) =>
      fault instanceof VoltError &&
      new RegExp(error, 'i').test(fault.reason) &&
      fault.line === (line ?? fault.line),
  );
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
