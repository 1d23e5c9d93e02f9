/**
 * Makes every name that a class has no member for into one of its entries, as PHP's `__get` and `__set` do.
 * The proxy is a prototype, because one around the object would hide its private fields.
 */
export function withEntriesAsMembers<Service extends object>(
  prototype: Service,
  read: (service: Service, name: string) => unknown,
  write: (service: Service, name: string, value: unknown) => void,
): void {
  const members = Object.create(Object.getPrototypeOf(prototype) as object) as object;
  // An entry called `then` must not make the service look like a promise.
  const isEntry = (name: string | symbol): name is string =>
    typeof name === 'string' && !(name in members) && name !== 'then';
  const traps: ProxyHandler<object> = {
    get: (_, name, service: Service): unknown =>
      isEntry(name) ? read(service, name) : Reflect.get(members, name, service),
    set: (_, name, value, service: Service) =>
      isEntry(name) ? (write(service, name, value), true) : Reflect.set(members, name, value, service),
    has: (_, name) => isEntry(name) || name in members,
  };
  Object.setPrototypeOf(prototype, new Proxy(members, traps));
}
