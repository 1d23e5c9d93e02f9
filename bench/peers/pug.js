import { join } from 'node:path';
import pug from 'pug';
import { folderOf, sharedPages } from '../sources.js';

const TEMPLATES = {
  greeting: 'p Hello, #{self.name}! You have #{self.count} new messages.',
  feed: `
h1= self.title
each post in self.posts
  article
    h2: a(href='/posts/' + post.id)= post.title
    if post.featured
      mark Featured
    address= post.author.name
    p= post.body
    ul
      each tag in post.tags
        li= tag
    each comment in post.comments
      blockquote
        b= comment.author
        p= comment.text`,
  table: `
table
  each row, i in self.rows
    tr(class=i % 2 ? 'even' : 'odd')
      td= row.id
      td= row.name
      td= row.email
      td= row.city
      td= row.balance
      if row.active
        td Active
      else
        td Closed`,
  base: `
html
  head: title
    block title
  body
    include nav
    main
      block main
    footer Thank you`,
  nav: `
nav
  each link in self.links
    a(href=link.path)= link.label
  b= self.user.name`,
  shop: `extends base
mixin badge(kind, label)
  span(class=kind)= label
block title
  = self.title
block main
  each item in self.products
    include card`,
  card: `
section
  h2: a(href='/products/' + item.id)= item.name
  p= item.summary
  +badge('price', item.price)
  if item.stock < 3
    +badge('low', 'Few left')`,
};

const folder = folderOf(TEMPLATES, '.pug', String);
export default await sharedPages((name) =>
  pug.compileFile(join(folder, `${name}.pug`), { compileDebug: false, self: true }),
);
