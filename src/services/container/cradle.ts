import type { AwilixContainer } from 'awilix';
import type { ServiceName, Services } from './defaults.js';

interface Source {
  readonly shared: { readonly container: AwilixContainer };
  has(name: ServiceName): boolean;
  get(name: ServiceName, forHandler: boolean): unknown;
}

const traps = (forHandler: boolean): ProxyHandler<Source> => ({
  get(services, name): unknown {
    const service = services.get(name, forHandler);
    if (service !== undefined || services.has(name) || typeof name === 'symbol') return service;
    // An unknown name gets Awilix's own error.
    return services.shared.container.resolve(name);
  },
  has: (services, name) => services.has(name),
  set(_, name) {
    throw new TypeError(`Cannot set the service "${String(name)}": register it with the container`);
  },
  // Spreading or logging it must not make every service.
  ownKeys: () => [],
});

const [FOR_HANDLER, FOR_SERVICES] = [traps(true), traps(false)];

/** A request's services as properties. */
export function cradleOf(services: Source, forHandler: boolean): Services {
  return new Proxy(services, forHandler ? FOR_HANDLER : FOR_SERVICES) as unknown as Services;
}
