import { Form } from 'volt-view/forms';
import { z } from 'zod';
import { textOf } from './input.js';

/** @type {(most: number, ifEmpty: string) => z.ZodString} */
const text = (most, ifEmpty) =>
  z
    .string()
    .overwrite(textOf)
    .min(1, { error: ifEmpty, abort: true })
    .max(most, `Use at most ${most} characters.`);

const email = text(254, 'Enter an email address.').regex(/^[^\s@]+@[^\s@]+$/, 'Enter an email address.');
const EMAIL = /** @type {const} */ ({ type: 'email', attributes: { autocomplete: 'email' } });
// Under `maxlength`, a browser cuts a pasted text short without a word.
const AREA = /** @type {const} */ ({ type: 'textarea', attributes: { maxlength: null } });
const TAG = /^[\p{L}\p{N}][\p{L}\p{M}\p{N} .+#-]{0,23}$/u;

const SIGN_UP = z.object({
  name: text(40, 'Tell us what to call you.'),
  email,
  password: z.string().min(8, 'Use at least 8 characters.').max(200, 'Use at most 200 characters.'),
});
const LOG_IN = z.object({ email, password: z.string().min(1, 'Enter your password.') });
const COMMENT = z.object({ comment: text(2000, 'Write a comment first.') });
const POST = z.object({
  title: text(120, 'Give the post a title.'),
  body: text(20_000, 'Write something first.'),
  tags: z
    .string()
    .default('')
    .transform((tags) => [...new Set(tags.toLowerCase().split(',').map(textOf))].filter(Boolean))
    .refine((tags) => tags.length <= 5, 'Use at most 5 tags.')
    .refine((tags) => tags.every((tag) => TAG.test(tag)), 'A tag is up to 24 letters, digits or spaces.'),
});

// A form holds what one visitor typed, so each request makes its own.
export const signUpForm = () =>
  Form.fromSchema(SIGN_UP, {
    fields: {
      name: { attributes: { autocomplete: 'name' } },
      email: EMAIL,
      password: { hint: 'At least 8 characters.', attributes: { autocomplete: 'new-password' } },
    },
  });

export const logInForm = () =>
  Form.fromSchema(LOG_IN, {
    fields: { email: EMAIL, password: { attributes: { autocomplete: 'current-password' } } },
  });

export const commentForm = () =>
  Form.fromSchema(COMMENT, { fields: { comment: { ...AREA, label: 'Your comment' } } });

/** @param {import('../storage/posts.js').Post} [post] */
export const postForm = (post) =>
  Form.fromSchema(POST, {
    entity: post && { ...post, tags: post.tags.join(', ') },
    fields: {
      body: { ...AREA, label: 'Text', hint: 'A blank line starts a new paragraph.' },
      tags: { hint: 'Up to five, with commas between them.' },
    },
  });
