import { toStandardJsonSchema } from '@valibot/to-json-schema';
import { type } from 'arktype';
import * as v from 'valibot';
import { elements, Form, Message, paginate, type Element, type Page } from 'volt-view/forms';
import { z } from 'zod';

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
const is =
  <Wanted>() =>
  <Got>(value: Got, same: Same<Got, Wanted>) => [value, same];

const schema = z.object({
  age: z.int(),
  nick: z.string().optional(),
  tags: z.string().transform((text) => text.split(',')),
  home: z.object({ city: z.string() }),
});
const form = Form.fromSchema(schema, {
  fields: { nick: { type: 'password' }, 'home[city]': { label: 'City' } },
  order: ['nick'],
});
is<Promise<boolean>>()(form.isValid(undefined), true);
is<z.output<typeof schema>>()(form.getValues(), true);
is<string[]>()(form.add(new elements.Submit('Save')).getValues().tags, true);
is<number>()(Form.fromSchema(toStandardJsonSchema(v.object({ age: v.number() }))).getValues().age, true);
is<'a' | 'b'>()(Form.fromSchema(type({ kind: "'a' | 'b'" })).getValues().kind, true);

// @ts-expect-error The schema has no such field.
Form.fromSchema(schema, { fields: { nik: {} } });
// @ts-expect-error No control has this type.
Form.fromSchema(schema, { fields: { nick: { type: 'pasword' } } });
// @ts-expect-error The form drops what it has no field for.
is<unknown>()(form.getValues().admin, true);

class SignUp extends Form<{ user: string }> {
  constructor() {
    super({ user: 'ada' });
    const user: Element = new elements.Text('user')
      .addValidator(v.string())
      .addValidator(type('string'))
      .addValidator(async (name: string) => (name === 'root' ? new Message('Taken') : undefined));
    this.add(user);
  }
}
is<string>()(new SignUp().getValues().user, true);
is<number>()(form.getMessages().filter('age').count(), true);

is<Page<number>>()(paginate([1], { page: '2' }), true);
is<Page<number>>()(
  paginate(({ offset }) => [offset], { total: 9 }),
  true,
);
is<Promise<Page<number>>>()(
  paginate(async ({ offset }) => [offset], { total: 9 }),
  true,
);
