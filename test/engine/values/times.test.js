import { runInNewContext } from 'node:vm';
import dayjs from 'dayjs';
import { DateTime, Duration } from 'luxon';
import { describe, expect, test } from 'vitest';
import { Volt } from 'volt-view';

const volt = new Volt({ autoescape: true, timezone: 'UTC' });

const LIBRARIES = {
  Date: (iso) => new Date(iso),
  'a Date of another realm': (iso) => runInNewContext('new Date(iso)', { iso }),
  dayjs: (iso) => dayjs(iso),
  luxon: (iso) => DateTime.fromISO(iso, { zone: 'Asia/Tokyo' }),
};

// As texts with their weekday first, these would be in another order.
const [MONDAY, TUESDAY, FRIDAY] = ['2020-03-02T10:00:00Z', '2020-03-03T10:07:00Z', '2020-03-06T00:00:00Z'];

describe.each(Object.entries(LIBRARIES))('%s', (_, of) => {
  const vars = {
    due: of(TUESDAY),
    same: of('2020-03-03T12:07:00+02:00'),
    later: of(FRIDAY),
    future: of('2999-01-01T00:00:00Z'),
    invalid: of('never'),
    rows: [FRIDAY, MONDAY, TUESDAY, MONDAY].map((iso, id) => ({ id, at: of(iso) })),
    others: Object.values(LIBRARIES).map((other) => other(TUESDAY)),
  };

  test.each([
    ['[due < time(), future > time(), time() >= due, due == 1583230020, due == "1583230020"]|join', '11111'],
    ['[due > time(), future <= time(), due == 0, due == "soon", due === same]|join', ''],
    ['[due == same, due <= same, due < later, due != later, due in others]|join', '11111'],
    ["[due == '2020-03-03T11:07:00+01:00', due < '2020-03-03 10:08', due > '2020-03-03', due < '2020-04', due < '2021']|join", '11111'],
    ['[invalid < due, invalid > due, invalid == due, invalid <= time(), invalid >= time()]|join', ''],
    ['(later - due) // 3600', '61'],
    ["rows|sort_by('at')|map('id')|join ~ rows|sort_by('at', 'desc')|map('id')|join", '13200213'],
    ["(rows|map('at')|sort|last)|date('D') ~ rows|min('at')|date('D') ~ rows|max('at')|date('D')", 'FriMonFri'],
    ["rows|unique('at')|length ~ rows|where('at', same)|length ~ others|merge([due])|unique|length", '311'],
    ["rows|group_by('at')|keys|first", '2020-03-06T00:00:00.000Z'],
    ["due|date('j M H:i') ~ due|date(' H:i', 'Asia/Tokyo') ~ ' ' ~ due|int", '3 Mar 10:07 19:07 1583230020'],
    ['[due ? 1 : 0, due is not empty, due is not number, due is not iterable]|join', '1111'],
  ])('%s', (expression, expected) => {
    expect(volt.renderString(`{{ ${expression} }}`, vars)).toBe(expected);
  }); // prettier-ignore

  test('it shows no fields of its library', () => {
    expect(volt.renderString('{% for k, v in due %}{{ k }}{% else %}none{% endfor %}', vars)).toBe('none');
    expect(volt.renderString('{{ dump(due)|raw }}', vars)).toContain(
      '(1) {\n  ["date"]=>\n  string(24) "2020-03-03T10:07',
    );
    expect(volt.renderString('{{ due|json_encode|raw }}', vars)).toBe(JSON.stringify(vars.due));
  });

  test('it finds its entry in a Map of times', () => {
    const byTime = new Map(vars.rows.map(({ id, at }) => [at, id]));
    expect(volt.renderString('{{ byTime[same] }}[{{ byTime[future] }}]', { ...vars, byTime })).toBe('2[]');
  });

  test('an invalid one is an error where it is shown', () => {
    expect(() => volt.renderString("{{ invalid|date('Y') }}", vars)).toThrow('needs a valid time');
  });
});

test('an object with epochMilliseconds is a time, though its valueOf throws as in Temporal', () => {
  class Instant {
    epochMilliseconds = 86_400_000;
    valueOf() {
      throw new TypeError('Use compare()');
    }
  }
  expect(volt.renderString("{{ at|date('j M') }} {{ at < time() }}", { at: new Instant() })).toBe('2 Jan 1');
});

test('a duration is a number, and no time', () => {
  expect(volt.renderString('{{ span / 1000 }}', { span: Duration.fromObject({ minutes: 2 }) })).toBe('120');
});

test('an error calls an invalid time by that name', () => {
  for (const at of [new Date(NaN), dayjs('never')])
    expect(() => new Volt().renderString("{{ date('Y', at) }}", { at })).toThrow('not an invalid time');
});
