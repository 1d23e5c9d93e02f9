import { asValue } from 'awilix';
import { describe, expect, test } from 'vitest';
import { Volt } from 'volt-view';
import { moved, render } from './support.js';

const doing = (...calls) => calls.map((call) => `{% do ${call} %}`).join('');

describe('assets', () => {
  const inline = doing(
    "assets.addInlineJs('a();</scr')",
    "assets.addInlineJs('ipt>')",
    'assets.outputInlineJs()',
  );

  test('inline code shares one element, which its parts cannot end together', () => {
    expect(render(inline)).toBe('<script type="application/javascript">a();\\u003c/script></script>\n');
    expect(render(doing('assets.getJs().join(false)') + inline).match(/<script/g)).toHaveLength(2);
    expect(new Volt().renderString(inline).match(/<script/g)).toHaveLength(2);
  });

  test('inline code with attributes has no type of ours', () => {
    expect(render(doing("assets.addInlineCss('p{}', true, ['id': 'a'])", 'assets.outputInlineCss()'))).toBe(
      '<style id="a">p{}</style>\n',
    );
  });

  test('a collection with a target and no filter prints each file, with its attributes', () => {
    const source = doing(
      "assets.collection('c').setSourcePath('s').setTargetPath('t').setTargetUri('all.js').join(true)",
      "assets.get('c').setIsLocal(false).setAttributes(['id': 'c']).addJs('//a.test/a.js')",
      "assets.get('c').addJs('b.js', true, true, [], '2').addJs('c.js', true, true, ['id': 'own'])",
    );
    expect(render(`${source}{{ assets.outputJs('c') }}{{ assets.get('c').getTargetUri() }}`)).toBe(
      '<script type="application/javascript" src="//a.test/a.js" id="c"></script>\n' +
        '<script type="application/javascript" src="/b.js?ver=2" id="c"></script>\n' +
        '<script type="application/javascript" src="/c.js" id="own"></script>\nall.js',
    );
    expect(() => render(doing('assets.getCss().addFilter(f)'))).toThrow(/asset filter writes files/);
  });
});

describe('flash', () => {
  test.each([
    ['has()', '<div class="errorMessage">&lt;b&gt;</div>\n<div class="noticeMessage">%cssClass%</div>\n'],
    [
      "setCssClasses(['error': ['a', 'b']]).setCssIconClasses(['error': 'i', 'notice': 'n'])",
      '<div class="a b"><i class="i"></i> &lt;b&gt;</div>\n<div>%cssClass%</div>\n',
    ],
    ["setCustomTemplate('[%cssClass% %message%]')", '[errorMessage &lt;b&gt;][noticeMessage %cssClass%]'],
    ['setAutomaticHtml(false).setAutoescape(false)', '<b>%cssClass%'],
  ])('prints after %s', (setting, output) => {
    const volt = moved({}, { autoescape: true });
    const kept = new Map();
    const session = {
      get: (key) => kept.get(key),
      set: (...entry) => kept.set(...entry),
      remove: () => kept.clear(),
    };
    volt.container.register({ session: asValue(session) });
    const calls = ['error(b)', "notice('%cssClass%')", setting, 'output()', 'output()'];
    expect(volt.renderString(doing(...calls.map((call) => `flashSession.${call}`)), { b: '<b>' })).toBe(
      output,
    );
  });

  test('outputMessage needs no session', () => {
    expect(render(doing("flash.outputMessage('constructor', ['a', 'b'])"))).toBe(
      '<div>a</div>\n<div>b</div>\n',
    );
  });
});
