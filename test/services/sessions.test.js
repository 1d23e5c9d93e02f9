import { setTimeout as sleep } from 'node:timers/promises';
import request from 'supertest';
import { describe, expect, test } from 'vitest';
import { markup } from 'volt-view';
import { voltWith } from '../support/files.js';
import { SETUPS } from '../support/frameworks.js';

const tokenIn = ({ text }) => /name="_csrf" value="([\w-]+)"/.exec(text)[1];

describe.each(SETUPS)('$session on $name', ({ serve, session }) => {
  /** `/show` renders `source`, and `/act` runs `act` and redirects there. */
  async function site(source, act, options) {
    const routes = {
      '/show': ({ render }) => render('page'),
      '/act': ({ services, redirect }) => (act?.(services), redirect('/show')),
    };
    const url = await serve(voltWith({ 'page.volt': source }), routes, { session, ...options });
    return { url, visitor: request.agent(url) };
  }

  test('a flash message survives a redirect, and shows once to its visitor', async () => {
    const { url, visitor } = await site('{{ flash.output() }}', ({ flash, flashSession }) => {
      flash.success('<Saved>');
      flashSession.error(markup('<b>Oh</b>'));
    });
    await visitor.get('/act').expect(302);
    await request(url).get('/show').expect(200, '');
    await visitor
      .get('/show')
      .expect(
        200,
        '<div class="successMessage">&lt;Saved&gt;</div>\n<div class="errorMessage"><b>Oh</b></div>\n',
      );
    await visitor.get('/show').expect(200, '');
  });

  test('messages can be asked for, taken by type, restyled and cleared', async () => {
    const source = `{{ flash.has('notice') }}{{ flash.getMessages('notice')|join }}{{ flash.has('notice') }}
      {%- do flash.setCssClasses(['warning': 'alert amber']) %}{{ flash.output(false) }}{% do flash.clear() %}`;
    const { visitor } = await site(
      source,
      ({ flash }) => (flash.notice('a'), flash.warning('w'), flash.message('notice', 'b')),
    );
    await visitor.get('/act').redirects(1).expect(200, '1ab<div class="alert amber">w</div>\n');
    await visitor.get('/show').expect(200, '');
  });

  test('the session keeps what a handler or a view sets, until it is removed', async () => {
    const source =
      "{{ session.has('user') }}{{ session.get('user').name }} {{ session.get('n', 0) }}{% do session.remove('user') %}{% do session.set('n', session.get('n') + 1) %}";
    const { visitor } = await site(source, (services) => services.session.set('user', { name: 'Ada' }));
    await visitor.get('/act').redirects(1).expect(200, '1Ada 0');
    await visitor.get('/show').expect(200, ' 1');
  });

  test('the tokens of two open tabs differ, and both work, in the form or the header', async () => {
    const { visitor } = await site('{{ csrf_field() }}', undefined, { csrf: true });
    const tokens = [tokenIn(await visitor.get('/show')), tokenIn(await visitor.get('/show'))];
    expect(tokens[0]).not.toBe(tokens[1]);
    await visitor.post('/act').type('form').send({ _csrf: tokens[0] }).expect(302);
    await visitor.delete('/act').set('x-csrf-token', tokens[1]).expect(302);
  });

  test('an unsafe request without a valid token gets 403, and never reaches the handler', async () => {
    let reached = 0;
    const { url, visitor } = await site('{{ csrf_field() }}', () => reached++, { csrf: true });
    const token = tokenIn(await visitor.get('/show'));
    const foreign = tokenIn(await request(url).get('/show'));
    const altered = (token[0] === 'A' ? 'B' : 'A') + token.slice(1);
    for (const _csrf of [undefined, '', foreign, altered, token.slice(1), [token], { a: 1 }, null]) {
      await visitor
        .post('/act')
        .send({ _csrf })
        .expect(403, /CSRF token/);
    }
    for (const method of ['put', 'patch', 'delete']) await visitor[method]('/act').expect(403);
    await request(url).post('/act').send({ _csrf: token }).expect(403);
    expect(reached).toBe(0);
  });

  test('200 interleaved visitors each get only their own state', async () => {
    const page = "{{ pause() }}{{ flash.output() }}{{ pause() }}{{ text_field('who') }}{{ csrf_field() }}";
    const layout = (n) => `L${n} {{ pause() }}{{ get_title() }} {{ content() }}`;
    const volt = voltWith(
      { 'page.volt': page, 'l0.volt': layout(0), 'l1.volt': layout(1), 'l2.volt': layout(2) },
      { async: true },
    );
    let pauses = 0;
    volt.addFunction('pause', () => sleep((pauses++ * 7) % 20));
    let release;
    const everyone = new Promise((resolve) => (release = resolve));
    let arrived = 0;
    const routes = {
      async '/'({ request: { body }, services: { flash, tag, view }, render }) {
        flash.notice(`flash ${body.who}`);
        tag.setTitle(`title ${body.who}`);
        view.setLayout(`l${body.who % 3}`);
        if (++arrived === 200) release();
        await everyone;
        return render('page');
      },
      '/check': ({ services, send }) => send(String(services.security.checkToken())),
    };
    const url = await serve(volt, routes, { session });
    const visitors = Array.from({ length: 200 }, () => request.agent(url));
    const pages = await Promise.all(
      visitors.map((visitor, who) => visitor.post('/').type('form').send({ who })),
    );

    for (const [who, response] of pages.entries()) {
      expect(response.text.replace(/<input type="hidden".*/, '')).toBe(
        `L${who % 3} title ${who} <div class="noticeMessage">flash ${who}</div>\n<input type="text" id="who" name="who" value="${who}" />`,
      );
      await visitors[who]
        .post('/check')
        .send({ _csrf: tokenIn(response) })
        .expect(200, 'true');
      await visitors
        .at(who - 1)
        .post('/check')
        .send({ _csrf: tokenIn(response) })
        .expect(200, 'false');
    }
  });
});
