import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import compiler from '@marko/compiler';
import { build } from 'esbuild';
import { folderOf, HELPER_PAGES, PLAIN_PAGES, sharedPages } from '../sources.js';

const uses = (...names) =>
  names.map((name) => `import ${name} from './${name.toLowerCase()}.marko';\n`).join('');

const TEMPLATES = {
  greeting: '<p>Hello, ${input.name}! You have ${input.count} new messages.</p>',
  feed: `<h1>\${input.title}</h1>
    <for|post| of=input.posts>
      <article>
        <h2><a href=("/posts/" + post.id)>\${post.title}</a></h2>
        <if=post.featured><mark>Featured</mark></if>
        <address>\${post.author.name}</address>
        <p>\${post.body}</p>
        <ul><for|tag| of=post.tags><li>\${tag}</li></for></ul>
        <for|comment| of=post.comments>
          <blockquote><b>\${comment.author}</b><p>\${comment.text}</p></blockquote>
        </for>
      </article>
    </for>`,
  table: `<table>
    <for|row, i| of=input.rows>
      <tr class=(i % 2 ? "even" : "odd")>
        <td>\${row.id}</td><td>\${row.name}</td><td>\${row.email}</td><td>\${row.city}</td><td>\${row.balance}</td>
        <td>\${row.active ? "Active" : "Closed"}</td>
      </tr>
    </for>
    </table>`,
  nav: `<nav><for|link| of=input.links><a href=link.path>\${link.label}</a></for><b>\${input.user.name}</b></nav>`,
  base: `${uses('Nav')}<html><head><title>\${input.title}</title></head>
    <body><Nav links=input.links user=input.user/><main><\${input.content}/></main><footer>Thank you</footer></body></html>`,
  shop: `${uses('Base', 'Card')}<Base title=input.title links=input.links user=input.user>
    <for|item| of=input.products><Card item=item/></for>
    </Base>`,
  card: `${uses('Badge')}<section>
      <h2><a href=("/products/" + input.item.id)>\${input.item.name}</a></h2><p>\${input.item.summary}</p>
      <Badge kind="price" label=input.item.price/><if=(input.item.stock < 3)><Badge kind="low" label="Few left"/></if>
    </section>`,
  badge: '<span class=input.kind>${input.label}</span>',
  layout:
    '<html><head><title>${input.title}</title></head><body><main><${input.content}/></main></body></html>',
  topics: `${uses('Layout', 'Row')}<Layout title=input.title><table><for|t| of=input.topics><Row t=t/></for></table></Layout>`,
  row: `${uses('Badge')}import { dateTime } from 'date-time.js';\n<const/{ t }=input/>
    <tr><td><a href=("/topics/" + t.id) class="topic">\${t.title}</a></td>
    <td><a href=("/members/" + t.author.id)>\${t.author.name}</a></td>
    <td>\${dateTime(t.at)}</td><td>\${t.score.toFixed(2)}</td>
    <td><if=t.isHot()><Badge kind="hot" label=t.replies/></if><else>\${t.replies}</else></td></tr>`,
  profile: `${uses('Layout')}<Layout title=input.title>
    <form action=("/users/" + input.user.id) class="profile" method="post">
    <label>Name <input type="text" id="name" name="name" value=input.user.name class="wide"></label>
    <label>Email <input type="email" id="email" name="email" value=input.user.email></label>
    <label>Password <input type="password" id="password" name="password"></label>
    <label>About <textarea id="about" name="about" rows="5">\${input.user.about}</textarea></label>
    <label>Country <select id="country" name="country">
      <for|code, label| in=input.countries><option selected=(code === input.user.country) value=code>\${label}</option></for>
    </select></label>
    <input type="submit" value="Save">
    </form></Layout>`,
};

// Marko is used through a bundler: templates and runtime become one optimised module.
const folder = folderOf(TEMPLATES, '.marko', (source) => source.replace(/\n +/g, ''));
const outfile = join(folder, 'bundle.mjs');
// The compiler would look for it from the working directory.
const translator = createRequire(import.meta.url)('marko/translator');
const compile = ({ path }) => ({
  contents: compiler.compileFileSync(path, { output: 'html', optimize: true, translator }).code,
});
const entry = [...PLAIN_PAGES, ...HELPER_PAGES].map(
  (name) => `export { default as ${name} } from './${name}.marko';`,
);
await build({
  stdin: { contents: entry.join('\n'), resolveDir: folder },
  outfile,
  bundle: true,
  format: 'esm',
  platform: 'node',
  nodePaths: [join(import.meta.dirname, 'node_modules'), join(import.meta.dirname, '..')],
  plugins: [{ name: 'marko', setup: ({ onLoad }) => onLoad({ filter: /\.marko$/ }, compile) }],
});

const templates = await import(pathToFileURL(outfile));
export default await sharedPages((name) => {
  const template = templates[name];
  return (data) => template.render(data).toString();
}, HELPER_PAGES);
