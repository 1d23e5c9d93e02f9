import { asValue } from 'awilix';
import express from 'express';
import request from 'supertest';
import { describe, expect, test } from 'vitest';
import { voltEngine, voltServices } from 'volt-view/express';
import { folder, voltWith } from '../support/files.js';

const NAME = "session.get('name')";
const cached = (body) => `{% cache 'k' %}${body}{% endcache %}`;

/** What two visitors get, one after the other. `count()` shows how often a body has run. */
async function pagesOf(source, files, options) {
  const views = folder({ ...files, 'page.volt': source });
  const volt = voltWith({}, { views, ...options });
  let runs = 0;
  volt.container.register({ count: asValue(() => ++runs) });
  const app = express().engine('volt', voltEngine(volt)).set('view engine', 'volt').set('views', views);
  app.use((req, _, next) => ((req.session = { name: req.query.name }), next()), voltServices(volt));
  app.get('/', (_, res) => res.render('page', { parent: 'parent' }));
  return [(await request(app).get('/?name=Al')).text, (await request(app).get('/?name=Bo')).text];
}

describe.each([false, true])('with async %s', (async) => {
  test.each([
    ['a variable', `{% set n = ${NAME} %}${cached('{{ n }}')}`],
    ['one made from another', `{% set a = ${NAME} %}{% set n = a|trim ~ '' %}${cached('{{ n }}')}`],
    ['an item', `{% set h = [] %}{% set h['n'] = ${NAME} %}${cached('{{ h.n }}')}`],
    ['a list that was added to', `{% set h = [] %}{% do h.push(${NAME}) %}${cached('{{ h|join }}')}`],
    ['a capture', `{% set n %}{{ ${NAME} }}{% endset %}${cached('{{ n }}')}`],
    ['a loop', `{% for n in [${NAME}] %}${cached('{{ n }}')}{% endfor %}`],
    [
      'a choice',
      `{% set n = 'Bo' %}{% if ${NAME} == 'Al' %}{% set n = 'Al' %}{% endif %}${cached('{{ n }}')}`,
    ],
    [
      'a choice not taken',
      `{% set n = 'Al' %}{% if ${NAME} == 'Bo' %}{% set n = 'Bo' %}{% endif %}${cached('{{ n }}')}`,
    ],
    [
      'a switch',
      `{% switch ${NAME} %}{% case 'Al' %}{% set n = 'Al' %}{% break %}{% default %}{% set n = 'Bo' %}{% endswitch %}${cached('{{ n }}')}`,
    ],
    ["a macro's argument", `{% macro m(n) %}${cached('{{ n }}')}{% endmacro %}{{ m(${NAME}) }}`],
    [
      "a macro's result",
      `{% macro m() %}{% return ${NAME} %}{% endmacro %}{% set n = m() %}${cached('{{ n }}')}`,
    ],
    [
      'the argument of an included macro',
      `{% do partial('kit') %}{{ m(${NAME}) }}`,
      { 'kit.volt': `{% macro m(n) %}${cached('{{ n }}')}{% endmacro %}` },
    ],
    [
      "a call's body",
      `{% macro m() %}${cached('{{ caller() }}')}{% endmacro %}{% set n = ${NAME} %}{% call m() %}{{ n }}{% endcall %}`,
    ],
    [
      "a call's parameter",
      `{% macro m() %}{{ caller(${NAME}) }}{% endmacro %}{% call(n) m() %}${cached('{{ n }}')}{% endcall %}`,
    ],
    [
      'a slot',
      `{% macro m() %}${cached("{{ slot('a') }}")}{% endmacro %}{% call m() %}{% slot a %}{{ ${NAME} }}{% endslot %}{% endcall %}`,
    ],
    ["a partial's parameter", `{{ partial('p', ['n': ${NAME}]) }}`, { 'p.volt': cached('{{ n }}') }],
    [
      'a variable that a partial sees',
      `{% set n = ${NAME} %}{{ partial('p') }}`,
      { 'p.volt': cached('{{ n }}') },
    ],
    [
      'a partial in the block',
      `{% set n = ${NAME} %}${cached("{{ partial('p') }}")}`,
      { 'p.volt': '{{ n }}' },
    ],
    [
      'a block of a dynamic parent',
      `{% extends parent %}{% set n = ${NAME} %}{% block a %}{{ n }}{% endblock %}`,
      { 'parent.volt': cached('{% block a %}{% endblock %}') },
    ],
    [
      'a variable that a layout sees',
      `{% set n = ${NAME} %}`,
      { 'frame.volt': cached('{{ n }}') },
      { layout: 'frame' },
    ],
    ["a layout's content", `{{ ${NAME} }}`, { 'frame.volt': cached('{{ content() }}') }, { layout: 'frame' }],
    ['a push', `{{ stack('a') }}${cached(`{% push 'a' %}{{ ${NAME} }}{% endpush %}`)}`],
  ])("a visitor's name is not stored through %s", async (_, source, files, options) => {
    expect(await pagesOf(source, files, { async, ...options })).toEqual(['Al', 'Bo']);
  });

  test.each([
    ['another variable', `{% set n = ${NAME}, a = count() %}{{ n }}${cached('{{ a }}')}`],
    [
      'a loop over other data',
      `{% for n in [${NAME}] %}{{ n }}{% endfor %}${cached('{% for n in [count()] %}{{ n }}{% endfor %}')}`,
    ],
    ['a macro', `{% macro m(a) %}${cached('{{ a }}')}{% endmacro %}{{ ${NAME} }}{{ m(count()) }}`],
    [
      'a partial',
      `{% set n = ${NAME} %}{{ n }}${cached("{{ partial('p', ['a': count()]) }}")}`,
      { 'p.volt': '{{ a }}' },
    ],
    [
      'a stack that is filled outside',
      `${cached("{{ stack('a') }}{{ count() }}")}{% push 'a' %}{{ ${NAME} }}{% endpush %}`,
    ],
  ])('what is not personal is stored beside it: %s', async (_, source, files) => {
    expect(await pagesOf(source, files, { async })).toEqual(['Al1', 'Bo1']);
  });
});
