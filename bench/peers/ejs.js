import { join } from 'node:path';
import ejs from 'ejs';
import { EJS_STYLE } from '../common-templates.js';
import { folderOf, sharedPages, squeeze } from '../sources.js';

const TEMPLATES = {
  ...EJS_STYLE,
  shop: `<html><head><title><%= it.title %></title></head>
    <body><%- include('nav') %><main>
      <% for (const item of it.products) { %><%- include('card', { item }) %><% } %>
    </main><footer>Thank you</footer></body></html>`,
};

// It has no inheritance, so its shop is one page with includes.
const folder = folderOf(TEMPLATES, '.ejs');
const options = { cache: true, compileDebug: false, strict: true, localsName: 'it' };
export default await sharedPages((name) =>
  ejs.compile(squeeze(TEMPLATES[name]), { ...options, filename: join(folder, `${name}.ejs`) }),
);
