import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { Volt } from 'volt-view';
import { folder, thrown, voltWith } from '../support/files.js';

const SOURCE = "<p>Café {{ 'naïve' }}</p>";
const bytes = (text) => Buffer.from(text, 'latin1');
const utf32 = (text) => Buffer.from(Uint32Array.from(text, (char) => char.codePointAt(0)).buffer);

test.each([
  ['UTF-8 with a mark', Buffer.from(`\ufeff${SOURCE}`)],
  ['UTF-16LE', Buffer.from(`\ufeff${SOURCE}`, 'utf16le')],
  ['UTF-16BE', Buffer.from(`\ufeff${SOURCE}`, 'utf16le').swap16()],
  ['UTF-32LE', utf32(`\ufeff${SOURCE}`)],
  ['UTF-32BE', utf32(`\ufeff${SOURCE}`).swap32()],
  ['Windows-1252', bytes(SOURCE)],
])('%s reads as UTF-8 does, as a view, an include and a partial', (_, content) => {
  const volt = voltWith({ 'a.volt': content, 'b.volt': "{% include 'a' %}{{ partial('a') }}" });
  expect(volt.render('a') + volt.render('b')).toBe('<p>Café naïve</p>'.repeat(3));
});

test("Windows-1252's own characters are read", () => {
  expect(voltWith({ 'a.volt': bytes('\x93It\x92s 5 \x80\x94') }).render('a')).toBe('“It’s 5 €”');
});

test.each([
  ['Cyrillic in Windows-1251', bytes('a\n\xcf\xf0\xe8\xe2\xe5\xf2'), 2, 'not UTF-8'],
  ['UTF-8 with a stray byte', Buffer.concat([Buffer.from('é\n\n'), bytes('\xe9')]), 3, 'not UTF-8'],
  ['UTF-16 without a mark', Buffer.from(SOURCE, 'utf16le'), 1, 'UTF-16 without a byte-order mark'],
  ['UTF-16 that is cut short', Buffer.from('\ufeffa\nbc', 'utf16le').subarray(0, -1), 2, 'damaged'],
])('%s is refused, with the line', (_, content, line, reason) => {
  expect(thrown(() => voltWith({ 'a.volt': content }).render('a'))).toMatchObject({
    template: 'a.volt',
    line,
    reason: expect.stringContaining(reason),
  });
});

describe.each(['\r\n', '\r'])('lines that end with %j', (end) => {
  const render = (source) => voltWith({ 'a.volt': source.replaceAll('\n', end) }).render('a');

  test('lose their break after a statement', () => {
    expect(render('{% if true %}\n{{ 1 }}\n{% endif %}\n\n')).toBe(`1${end}${end}`);
  });

  test.each(['{{ 1 + }}', '{{ 1 / 0 }}'])('are counted for the fault in %s', (tag) => {
    expect(thrown(() => render(`a\n{# b\n #}\n${tag}`))).toMatchObject({
      line: 4,
      message: expect.stringContaining(`> 4 | ${tag}\n`),
    });
  });
});

test('names with spaces and accents work, in a views folder that is a link', () => {
  const root = folder({
    'real/mes pages/été.volt': "{% include './à part' %}",
    'real/mes pages/à part.volt': 'ok',
  });
  symlinkSync('real', join(root, 'views'));
  expect(
    new Volt({ views: join(root, 'views'), compiledPath: join(root, 'cache') }).render('mes pages/été'),
  ).toBe('ok');
});

test.each([
  ['{{ ‘a’ }}', 'curly quote'],
  ["{{ 'a’ }}", 'curly quote'],
  ['{{\u00a0a }}', 'no-break space'],
  ['{{ a – 1 }}', 'typographic dash'],
  ['{{ a\u200b }}', 'invisible character'],
])('%j gets a message that says what is in the tag', (source, name) => {
  expect(thrown(() => new Volt().renderString(source)).reason).toContain(name);
});
