import { toStandardJsonSchema } from '@valibot/to-json-schema';
import { type } from 'arktype';
import * as v from 'valibot';
import { z } from 'zod';

const MISMATCH = 'The two differ';

/** The same two forms in each library: a profile with a field of each kind, and a password typed twice. */
export const LIBRARIES = [
  {
    library: 'zod',
    profile: z.object({
      name: z.string().min(2).max(40),
      email: z.email(),
      age: z.int().min(18),
      role: z.enum(['crew', 'pilot']),
      news: z.boolean(),
      tags: z.array(z.enum(['a', 'b'])),
      born: z.date(),
      nick: z.string().optional(),
      height: z.number().optional(),
    }),
    passwords: z
      .object({ secret: z.string().regex(/\d/), again: z.string() })
      .refine(({ secret, again }) => secret === again, { path: ['again'], error: MISMATCH }),
  },
  {
    library: 'valibot',
    profile: toStandardJsonSchema(
      v.object({
        name: v.pipe(v.string(), v.minLength(2), v.maxLength(40)),
        email: v.pipe(v.string(), v.email()),
        age: v.pipe(v.number(), v.integer(), v.minValue(18)),
        role: v.picklist(['crew', 'pilot']),
        news: v.boolean(),
        tags: v.array(v.picklist(['a', 'b'])),
        born: v.date(),
        nick: v.optional(v.string()),
        height: v.optional(v.number()),
      }),
    ),
    passwords: toStandardJsonSchema(
      v.pipe(
        v.object({ secret: v.pipe(v.string(), v.regex(/\d/)), again: v.string() }),
        v.forward(
          v.check(({ secret, again }) => secret === again, MISMATCH),
          ['again'],
        ),
      ),
    ),
  },
  {
    library: 'ArkType',
    profile: type({
      name: '2 <= string <= 40',
      email: 'string.email',
      age: 'number.integer >= 18',
      role: "'crew' | 'pilot'",
      news: 'boolean',
      tags: "('a' | 'b')[]",
      born: 'Date',
      'nick?': 'string',
      'height?': 'number',
    }),
    passwords: type({ secret: /\d/, again: 'string' }).narrow(
      ({ secret, again }, context) =>
        secret === again || context.reject({ path: ['again'], message: MISMATCH }),
    ),
  },
];

/** A good profile as a browser posts it, and the values that it stands for. */
export const POSTED = {
  name: 'Ada',
  email: 'ada@example.test',
  age: '36',
  role: 'pilot',
  'tags[]': 'b',
  born: '1990-12-10',
  nick: '',
  height: '',
};
export const VALUES = {
  name: 'Ada',
  email: 'ada@example.test',
  age: 36,
  role: 'pilot',
  news: false,
  tags: ['b'],
  born: new Date('1990-12-10'),
};

export const refusedIn = (form) => [...new Set(form.getMessages().map(({ field }) => field))].sort();
