import Big from 'big.js';
import Decimal from 'decimal.js';
import mongoose from 'mongoose';
import { describe, expect, test } from 'vitest';
import { Volt } from 'volt-view';

const volt = new Volt({ autoescape: true, timezone: 'UTC' });

// Its valueOf throws.
const StrictBig = Object.assign(Big(), { strict: true });

const LIBRARIES = {
  'decimal.js': (digits) => new Decimal(digits),
  'big.js': (digits) => new Big(digits),
  'a strict big.js': (digits) => new StrictBig(digits),
  Decimal128: (digits) => mongoose.Types.Decimal128.fromString(digits),
};

describe.each(Object.entries(LIBRARIES))('%s', (_, of) => {
  const vars = {
    p: of('19.9'),
    same: of('19.90'),
    zero: of('0.00'),
    three: of('3'),
    debt: of('-1.005'),
    huge: of('12345678901234567890.125'),
    nextHuge: of('12345678901234567890.126'),
    prices: ['20', '9.99', '10.5'].map(of),
    rows: ['20', '9.99', '10.5', '20'].map((digits, id) => ({ id, price: of(digits) })),
  };

  test.each([
    ["p ~ ' ' ~ '%.2f %d'|format(p, p)", '19.9 19.90 19'],
    ["[p * 2, p + 0.1, 20 - p, p / 2, p // 2, p % 3, three ** 2, -p, p + same]|join(' ')", '39.8 20 0.1 9.95 9 1 9 -19.9 39.8'],
    ["[p == 19.9, p == '19.90', p == same, p != three, p === p]|join", '11111'],
    ["[p == 19, p == 'abc', p === same, p === 19.9, p == [19.9]]|join", ''],
    ["[prices[2] < prices[0], three < p, three < 10, '10' > three, p <= same, p >= same, debt < 0, p < big]|join", '11111111'],
    ['[huge < nextHuge, huge != nextHuge, huge < infinite]|join', '111'],
    ["[10.5 in prices, prices[1] in [9.99], p not in prices]|join", '111'],
    ["[zero ? 'y' : 'n', debt ? 'y' : 'n', zero is empty, zero|default('-')]|join", 'ny1-'],
    ["[p is numeric, p is number, three is odd, three is divisibleby(three), p is not string, p is not iterable]|join", '111111'],
    ["prices|sort|join(' ')", '9.99 10.5 20'],
    ["[prices|sum, prices|min, prices|max, rows|sum('price')]|join(' ')", '40.49 9.99 20 60.49'],
    ["[p, same, 19.9, '19.9', three]|unique|length", '2'],
    ["rows|sort_by('price')|map('id')|join", '1203'],
    ["rows|where('price', 20)|map('id')|join ~ (rows|find('price', '10.50')).id", '032'],
    ["rows|group_by('price')|keys|join(' ')", '20 9.99 10.5'],
    ["[debt|abs, debt|round(2), p|int, p|float, huge|int]|join(' ')", '1.005 -1.01 19 19.9 12345678901234567890'],
    ["debt|number_format(2) ~ ' ' ~ huge|number_format(2)", '-1.01 12,345,678,901,234,567,890.13'],
    ["(1..three)|join ~ ['a', 'b', 'c', 'd'][three] ~ 'planet'|truncate(three)", '123dpl…'],
    ["p|length ~ p|first ~ p|replace('.', ',')", '4119,9'],
    ["three|date('i:s')", '00:03'],
  ])('%s', (expression, expected) => {
    expect(volt.renderString(`{{ ${expression} }}`, { ...vars, big: 2n ** 64n, infinite: Infinity })).toBe(expected);
  }); // prettier-ignore

  test('it chooses a case, and shows no fields of its library', () => {
    const source = '{% switch p %}{% case 19.9 %}hit{% endswitch %}{% for k, v in p %}{{ k }}{% endfor %}';
    expect(volt.renderString(source, vars)).toBe('hit');
    expect(volt.renderString('{{ dump(p)|raw }}', vars)).toContain('["value"]=>\n  string(4) "19.9"\n}');
    expect(() => volt.renderString('{{ p|keys }}', vars)).toThrow('needs a list or a hash');
  });

  test('its JSON is its own', () => {
    expect(volt.renderString('{{ rows|json_encode|raw }}', vars)).toBe(JSON.stringify(vars.rows));
  });
});

test('decimals of different libraries compare by value', () => {
  const list = Object.values(LIBRARIES).map((of, at) => of(['100', '20', '3', '20.0'][at]));
  expect(volt.renderString("{{ list|sort|join(' ') }} {{ list[1] == list[3] }}", { list })).toBe(
    '3 20 20.0 100 1',
  );
});

test('a price counts as its valueOf, and is equal only to one in the same currency', () => {
  class Price {
    constructor(amount, currency) {
      Object.assign(this, { amount, currency });
    }
    valueOf() {
      return this.amount;
    }
  }
  const vars = { a: new Price(5, 'EUR'), b: new Price(5, 'USD'), c: new Price(5, 'EUR') };
  expect(volt.renderString('{{ [a * 2, a < 6, a == c, a != b, b <= a]|join }}', vars)).toBe('101111');
});

test('a record that prints as its number keeps its fields, and is not equal to another with that number', () => {
  class Order {
    #shop;
    constructor(shop) {
      this.#shop = shop;
      this.number = 0;
    }
    toString() {
      return String(this.number);
    }
    toJSON() {
      return { number: this.number, shop: this.#shop };
    }
  }
  const source = "{{ a|keys|join }} {{ a + 1 }} {{ a ? 'y' : 'n' }} {{ a == b ? 'y' : 'n' }}";
  expect(volt.renderString(source, { a: new Order(1), b: new Order(2) })).toBe('number 1 y n');
});

test('an object that is no number is an error in arithmetic', () => {
  for (const v of [
    new Decimal(NaN),
    new URL('https://example.com'),
    new mongoose.Types.ObjectId('0'.repeat(24)),
  ])
    expect(() => volt.renderString('{{ v * 2 }}', { v })).toThrow('is not numeric');
});
