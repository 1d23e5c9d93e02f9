/** The key under which a subclass of a built-in service finds the application's own instances. */
export const ORIGINALS = Symbol('volt-view.originals');

/**
 * For a constructor that takes options, and is given a cradle instead when Awilix makes a subclass: the
 * application's own service of that name. A cradle throws for a key that it lacks, so this asks first.
 */
export function originalOf<Service>(argument: object, name: 'url' | 'viewCache'): Service | undefined {
  if (!Object.hasOwn(argument, ORIGINALS) && !(ORIGINALS in argument)) return undefined;
  return (argument as { [ORIGINALS]: Record<typeof name, Service> })[ORIGINALS][name];
}
