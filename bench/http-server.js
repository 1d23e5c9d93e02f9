// Serves the feed on loopback: node http-server.js express|fastify volt|hand-written
import express from 'express';
import fastify from 'fastify';
import { voltEngine, voltServices } from 'volt-view/express';
import { voltPlugin } from 'volt-view/fastify';
import { makeData } from './data.js';
import { feed } from './hand-written.js';
import { newVolt } from './volt.js';

const data = makeData().feed;

const SERVERS = {
  express(volt) {
    const app = express().set('env', 'production').enable('view cache');
    if (!volt) return app.get('/', (req, res) => res.send(feed(data))).listen(0, '127.0.0.1');
    app.engine('volt', voltEngine(volt)).set('view engine', 'volt').set('views', volt.getOptions().views);
    return app
      .use(voltServices(volt))
      .get('/', (req, res) => res.render('feed', data))
      .listen(0, '127.0.0.1');
  },
  async fastify(volt) {
    const app = fastify();
    if (volt)
      (await app.register(voltPlugin, { volt, production: true })).get('/', (_, reply) =>
        reply.view('feed', data),
      );
    else app.get('/', (_, reply) => reply.type('text/html; charset=utf-8').send(feed(data)));
    await app.ready();
    return app.server.listen(0, '127.0.0.1');
  },
};

const [framework, engine] = process.argv.slice(2);
const server = await SERVERS[framework](engine === 'volt' && newVolt());
server.on('listening', () => process.send(`http://127.0.0.1:${server.address().port}/`));
process.on('disconnect', () => process.exit());
