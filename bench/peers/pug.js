import { join } from 'node:path';
import pug from 'pug';
import { dateTime } from '../date-time.js';
import { folderOf, HELPER_PAGES, sharedPages } from '../sources.js';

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
  layout: `
html
  head: title= self.title
  body: main
    block content`,
  topics: `extends layout
mixin badge(kind)
  span(class=kind)
    block
block content
  table
    each t in self.topics
      include row`,
  row: `
tr
  td: a.topic(href='/topics/' + t.id)= t.title
  td: a(href='/members/' + t.author.id)= t.author.name
  td= self.dateTime(t.at)
  td= t.score.toFixed(2)
  td
    if t.isHot()
      +badge('hot')= t.replies
    else
      = t.replies`,
  profile: `extends layout
block content
  form.profile(action='/users/' + self.user.id method='post')
    label Name #[input#name.wide(type='text' name='name' value=self.user.name)]
    label Email #[input#email(type='email' name='email' value=self.user.email)]
    label Password #[input#password(type='password' name='password')]
    label About #[textarea#about(name='about' rows='5')= self.user.about]
    label
      = 'Country '
      select#country(name='country')
        each label, code in self.countries
          option(selected=code === self.user.country value=code)= label
    input(type='submit' value='Save')`,
};

const folder = folderOf(TEMPLATES, '.pug', String);
const pages = await sharedPages(
  (name) => pug.compileFile(join(folder, `${name}.pug`), { compileDebug: false, self: true }),
  HELPER_PAGES,
);
export default { ...pages, topics: ({ title, topics }) => pages.topics({ title, topics, dateTime }) };
