import { VoltRuntime } from 'volt-view/runtime';
import { folder, load, voltWith } from './files.js';

const PAGE = '{% extends parent %}{% block main %}SOURCE{% endblock %}';

/** Ways to render a source with some other files, which must all give the same page. */
export const MODES = {
  sync: async (source, vars, files, options) =>
    voltWith({ ...files, 'page.volt': source }, options).render('page', vars),
  async: (source, vars, files, options) =>
    voltWith({ ...files, 'page.volt': source }, options).renderAsync('page', vars),
  'under a dynamic parent': async (source, vars, files, options) => {
    const macros = /\{% macro .*?\{% endmacro %\}/gs;
    const page =
      (source.match(macros) ?? []).join('') + PAGE.replace('SOURCE', () => source.replace(macros, ''));
    const all = { ...files, 'page.volt': page, 'parent.volt': '{% block main %}{% endblock %}' };
    return voltWith(all, options).render('page', { ...vars, parent: 'parent' });
  },
  precompiled: async (source, vars, files, options) => {
    const all = { ...files, 'page.volt': source };
    const compiler = voltWith({}, { views: folder(all), ...options }).getCompiler();
    const precompiled = Object.entries(all).map(([name, text]) => load(compiler.compileString(text, name)));
    return new VoltRuntime({ autoescape: true, ...options, precompiled }).render('page', vars);
  },
};
