import { expect, test } from 'vitest';
import { output } from '../support/processes.js';

test('Awilix, lru-cache and bcrypt load when they are first needed', async () => {
  const printed = await output(`
    import { Session } from 'node:inspector';
    const inspector = new Session();
    const loaded = new Set();
    inspector.connect();
    inspector.on('Debugger.scriptParsed', ({ params }) => loaded.add(/node_modules.(awilix|lru-cache|bcryptjs)/.exec(params.url)?.[1]));
    inspector.post('Debugger.enable');
    const report = () => console.log([...loaded].filter(Boolean).join());

    const { Volt, Security } = await import('volt-view');
    const volt = new Volt();
    report();
    volt.renderString("{{ link_to('a', 'A') }}{{ text_field('b') }}{% cache 'k' %}{% endcache %}");
    report();
    await new Security({}).checkHash('a', '$2y$04$' + 'a'.repeat(53));
    report();
    const { AwilixResolutionError } = (volt.container, report(), await import('awilix'));
    try {
      volt.container.resolve('nothing');
    } catch (error) {
      console.log(error instanceof AwilixResolutionError, typeof volt.container.loadModules([]));
    }`);
  expect(printed.split('\n')).toEqual([
    '',
    'lru-cache',
    'lru-cache,bcryptjs',
    'lru-cache,bcryptjs,awilix',
    'true object',
  ]);
});
