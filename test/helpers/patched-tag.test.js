import { afterEach, expect, test, vi } from 'vitest';
import { Tag } from 'volt-view';
import { voltWith } from '../support/files.js';

const LINK = '<a href="/a">A</a>';
const newVolt = () =>
  voltWith({
    'link.volt': "{{ link_to('a', 'A') }}",
    'select.volt': "{{ select_static('s', ['a': 'A']) }}",
    'twice.volt': "{% for n in 1..2 %}{{ link_to('a', 'A') }}{% do between() %}{% endfor %}",
  });

afterEach(() => vi.restoreAllMocks());

test.each([
  ['link', 'linkTo'],
  ['select', 'selectStatic'],
  ['select', 'select'],
])('the %s page follows a patch of Tag.prototype.%s after its first render', (name, method) => {
  const volt = newVolt();
  const before = volt.render(name);
  const spy = vi.spyOn(Tag.prototype, method).mockReturnValue('patched');
  expect(volt.render(name)).toBe('patched');
  spy.mockRestore();
  expect(volt.render(name)).toBe(before);
});

test('a method that is defined on the service in the middle of a page counts from there on', () => {
  const volt = newVolt();
  const scope = volt.container.createScope();
  const value = () => 'patched';
  const between = () => Object.defineProperty(scope.resolve('tag'), 'linkTo', { value });
  expect(volt.render('twice', { between }, { scope })).toBe(`${LINK}patched`);
});
