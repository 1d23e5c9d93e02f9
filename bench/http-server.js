// Serves the feed on loopback: node http-server.js express|fastify handWritten|viewLayer|volt
import fastifyView from '@fastify/view';
import express from 'express';
import fastify from 'fastify';
import { voltEngine, voltServices } from 'volt-view/express';
import { voltPlugin } from 'volt-view/fastify';
import { makeData } from './data.js';
import { feed } from './hand-written.js';
import { newVolt } from './volt.js';

const data = makeData().feed;
const volt = newVolt();

function expressViews(engine, middleware) {
  const app = express()
    .engine('volt', engine)
    .set('view engine', 'volt')
    .set('views', volt.getOptions().views);
  return app.use(middleware).get('/', (req, res) => res.render('feed', { ...data }));
}

const fastifyViews = (plugin, options) =>
  fastify()
    .register(plugin, options)
    .get('/', (_, reply) => reply.view('feed', { ...data }));

// `viewLayer` is the hand-written code as the framework's engine, which is the most that any engine could reach.
const APPS = {
  express: {
    handWritten: () => express().get('/', (req, res) => res.send(feed({ ...data }))),
    viewLayer: () =>
      expressViews(
        (_, vars, done) => done(null, feed(vars)),
        (req, res, next) => next(),
      ),
    volt: () => expressViews(voltEngine(volt), voltServices(volt)),
  },
  fastify: {
    handWritten: () =>
      fastify().get('/', (_, reply) => reply.type('text/html; charset=utf-8').send(feed({ ...data }))),
    viewLayer: () =>
      fastifyViews(fastifyView, {
        engine: { eta: { configure() {}, render: (_, vars) => feed(vars), renderAsync() {} } },
      }),
    volt: () => fastifyViews(voltPlugin, { volt }),
  },
};

const [framework, variant] = process.argv.slice(2);
const app = APPS[framework][variant]();
await app.ready?.();
const server = (app.server ?? app).listen(0, '127.0.0.1', () =>
  process.send(`http://127.0.0.1:${server.address().port}/`),
);
process.on('disconnect', () => process.exit());
