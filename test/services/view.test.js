import request from 'supertest';
import { describe, expect, test } from 'vitest';
import { Volt } from 'volt-view';
import { folder, write } from '../support/files.js';
import { FRAMEWORKS } from '../support/frameworks.js';

describe('view.exists', () => {
  test.each([
    ['posts/show', true],
    ['posts/show.volt', true],
    ['malformed', true],
    ['posts', false],
    ['missing', false],
    ['../outside', false],
    ['', false],
    [null, false],
  ])('of %j is %s', (name, expected) => {
    const root = folder({
      'outside.volt': '',
      'views/posts/show.volt': '',
      'views/malformed.volt': '{% if %}',
    });
    const source = '{{ view.exists(name)|json_encode }}';
    expect(new Volt({ views: `${root}/views` }).renderString(source, { name })).toBe(String(expected));
  });

  test.each(FRAMEWORKS)("answers a handler on $name, from the framework's folders", async ({ serve }) => {
    const views = folder({});
    const routes = { '/': ({ services, send }) => send(String(services.view.exists('new'))) };
    const client = request(await serve(new Volt(), routes, { views }));
    await client.get('/').expect(200, 'false');
    write(views, { 'new.volt': '' });
    await client.get('/').expect(200, 'true');
  });
});
