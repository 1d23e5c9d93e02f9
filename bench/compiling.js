import { squeeze } from './sources.js';

/** Volt and nunjucks both read this. */
const section = (n) =>
  squeeze(`<section id="part-${n}">
    <h2>{{ title|upper }}</h2>
    {% if user and user.name %}<p class="greeting">Hello, {{ user.name }}, and welcome to part ${n}.</p>{% else %}<p>Please log in.</p>{% endif %}
    {% set total${n % 20} = ${n} %}
    <ul class="posts">
      {% for post in posts %}<li><a href="/posts/{{ post.id }}">{{ post.title }}</a> {{ loop.index + total${n % 20} }}</li>{% endfor %}
    </ul>
    </section>`);

export function sourceOf(size) {
  let source = '';
  for (let n = 0; source.length < size; n++) source += section(n);
  return source;
}

/** Work that compiles a source of this size. A comment makes each source a new one, to the engine and to V8. */
export function compiling(render, size) {
  const source = sourceOf(size);
  let n = 0;
  return () => render(`${source}<!-- ${n++} -->`);
}

const DATA = { title: 'Title', user: { name: '<Name>' }, posts: [{ id: 1, title: 'A & B' }] };

/** Each compiles a source and renders it once, since an engine may put work off until then. */
export const compilers = {
  async nunjucks() {
    const { Environment } = (await import('./peers/node_modules/nunjucks/index.js')).default;
    const env = new Environment([], { autoescape: true });
    return (source) => env.renderString(source, DATA);
  },
  async 'volt-view'() {
    const volt = new (await import('volt-view')).Volt({ autoescape: true });
    return (source) => volt.renderString(source, DATA);
  },
};
