import { atLeast, atMost, readForm, required } from './input.js';
import { done, invalid } from './outcomes.js';

/** @import { Services } from 'volt-view' */
/** @import { Handler } from '../types.js' */

/** @type {import('./input.js').Rule[]} */
const EMAIL = [(text) => !/^[^\s@]+@[^\s@]+$/.test(text) && 'Enter an email address.', atMost(254)];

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

/** @type {Handler} */
export const signUpForm = () => ({ view: 'accounts/signup' });

/** @satisfies {Handler} */
export const signUp = async (services) => {
  const { request, security, users } = services;
  const { values, errors } = readForm(request, {
    name: [required('Tell us what to call you.'), atMost(40)],
    email: EMAIL,
    password: [atLeast(8), atMost(200)],
  });
  if (errors) return invalid('accounts/signup', errors);
  const user = users.create(values.name, values.email, await security.hash(values.password));
  if (!user) return invalid('accounts/signup', { email: 'That address already has an account.' });
  return enter(services, user, 'Welcome');
};

/** @type {Handler} */
export const logInForm = () => ({ view: 'accounts/login' });

/** @satisfies {Handler} */
export const logIn = async (services) => {
  const { request, security, users } = services;
  const { values, errors } = readForm(request, {
    email: EMAIL,
    password: [required('Enter your password.')],
  });
  if (errors) return invalid('accounts/login', errors);
  const user = users.byEmail(values.email);
  if (user && (await security.checkHash(values.password, user.passwordHash)))
    return enter(services, user, 'Welcome back');
  return invalid('accounts/login', { password: 'The address or the password is wrong.' });
};

/** @satisfies {Handler} */
export const logOut = async (services) => {
  await services.auth.logOut();
  return done(services, 'You are logged out.', { for: 'home' });
};
