import { logInForm, signUpForm } from './forms.js';
import { accepted } from './input.js';
import { done, withForm } from './outcomes.js';

/** @import { Services } from 'volt-view' */
/** @import { Handler } from '../types.js' */

/**
 * @param {Services} services
 * @param {import('../storage/users.js').User} user
 * @param {string} greeting
 */
async function enter(services, user, greeting) {
  const destination = services.session.get('returnTo', '/');
  await services.auth.logIn(user);
  return done(services, `${greeting}, ${user.name}.`, destination);
}

/** @satisfies {Handler} */
export const signUp = async (services) => {
  const { request, security, users } = services;
  const form = signUpForm();
  if (await accepted(request, form)) {
    const { name, email, password } = form.getValues();
    const user = users.create(name, email, await security.hash(password));
    if (user) return enter(services, user, 'Welcome');
    form.get('email').appendMessage('That address already has an account.');
  }
  return withForm('accounts/signup', form);
};

/** @satisfies {Handler} */
export const logIn = async (services) => {
  const { request, security, users } = services;
  const form = logInForm();
  if (await accepted(request, form)) {
    const { email, password } = form.getValues();
    const user = users.byEmail(email);
    if (user && (await security.checkHash(password, user.passwordHash)))
      return enter(services, user, 'Welcome back');
    form.get('password').appendMessage('The address or the password is wrong.');
  }
  return withForm('accounts/login', form);
};

/** @satisfies {Handler} */
export const logOut = async (services) => {
  await services.auth.logOut();
  return done(services, 'You are logged out.', { for: 'home' });
};
