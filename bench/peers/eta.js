import { Eta } from 'eta';
import { EJS_STYLE } from '../common-templates.js';
import { folderOf, sharedPages, squeeze } from '../sources.js';

const TEMPLATES = {
  ...EJS_STYLE,
  base: `<html><head><title><%= it.title %></title></head>
    <body><%~ include('nav', it) %><main><%~ it.body %></main><footer>Thank you</footer></body></html>`,
  shop: `<% layout('base') %><% for (const item of it.products) { %><%~ include('card', { item }) %><% } %>`,
};

const eta = new Eta({ views: folderOf(TEMPLATES, '.eta'), autoEscape: true, autoTrim: false, cache: true });
export default await sharedPages((name) => {
  const template = eta.compile(squeeze(TEMPLATES[name]));
  return (data) => template.call(eta, data, { async: false });
});
