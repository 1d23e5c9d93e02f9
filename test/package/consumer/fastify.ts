import fastify from 'fastify';
import { Volt } from 'volt-view';
import { csrfProtection, voltPlugin } from 'volt-view/fastify';

declare module 'volt-view' {
  interface Services {
    menu: { items(): string[] };
  }
}

const app = fastify();
await app.register(voltPlugin, { volt: new Volt(), defaultContext: { site: 'S' } });
app.addHook('preHandler', csrfProtection());
app.get('/', (request, reply) => {
  request.services.flash.success(request.services.menu.items().join());
  // @ts-expect-error -- no such service
  void request.services.ghost;
  return reply.view('hello');
});
