// The practical limit: code that knows each value's type, and prints with the fastest routines that we know.
import { escapeHtml as e } from '../dist/engine/values/escape.js';
import { numberText } from '../dist/engine/values/numbers.js';
import { dateTime } from './date-time.js';

export function greeting({ name, count }) {
  return '<p>Hello, ' + e(name) + '! You have ' + count + ' new messages.</p>';
}

export function feed({ title, posts }) {
  let out = '<h1>' + e(title) + '</h1>';
  for (let i = 0; i < posts.length; i++) {
    const post = posts[i];
    const { tags, comments } = post;
    out += '<article><h2><a href="/posts/' + post.id + '">' + e(post.title);
    out += post.featured ? '</a></h2><mark>Featured</mark><address>' : '</a></h2><address>';
    out += e(post.author.name) + '</address><p>' + e(post.body) + '</p><ul>';
    for (let j = 0; j < tags.length; j++) out += '<li>' + e(tags[j]) + '</li>';
    out += '</ul>';
    for (let j = 0; j < comments.length; j++) {
      out +=
        '<blockquote><b>' + e(comments[j].author) + '</b><p>' + e(comments[j].text) + '</p></blockquote>';
    }
    out += '</article>';
  }
  return out;
}

export function table({ rows }) {
  let out = '<table>';
  for (let i = 0; i < rows.length; i++) {
    const row = rows[i];
    out += (i % 2 ? '<tr class="even"><td>' : '<tr class="odd"><td>') + row.id + '</td><td>' + e(row.name);
    out += '</td><td>' + e(row.email) + '</td><td>' + e(row.city) + '</td><td>' + numberText(row.balance);
    out += row.active ? '</td><td>Active</td></tr>' : '</td><td>Closed</td></tr>';
  }
  return out + '</table>';
}

export function shop({ title, user, links, products }) {
  let out = '<html><head><title>' + e(title) + '</title></head><body><nav>';
  for (let i = 0; i < links.length; i++)
    out += '<a href="' + e(links[i].path) + '">' + e(links[i].label) + '</a>';
  out += '<b>' + e(user.name) + '</b></nav><main>';
  for (let i = 0; i < products.length; i++) {
    const item = products[i];
    out +=
      '<section><h2><a href="/products/' + item.id + '">' + e(item.name) + '</a></h2><p>' + e(item.summary);
    out += '</p><span class="price">' + item.price;
    out += item.stock < 3 ? '</span><span class="low">Few left</span></section>' : '</span></section>';
  }
  return out + '</main><footer>Thank you</footer></body></html>';
}

const layout = (title, content) =>
  '<html><head><title>' + e(title) + '</title></head><body><main>' + content + '</main></body></html>';

export function topics({ title, topics }) {
  let out = '<table>';
  for (let i = 0; i < topics.length; i++) {
    const t = topics[i];
    const { author } = t;
    out += '<tr><td><a href="/topics/' + t.id + '" class="topic">' + e(t.title);
    out += '</a></td><td><a href="/members/' + author.id + '">' + e(author.name);
    out += '</a></td><td>' + dateTime(t.at) + '</td><td>' + t.score.toFixed(2);
    out += t.isHot()
      ? '</td><td><span class="hot">' + t.replies + '</span></td></tr>'
      : '</td><td>' + t.replies + '</td></tr>';
  }
  return layout(title, out + '</table>');
}

export function profile({ title, user, countries }) {
  let out = '<form action="/users/' + user.id;
  out +=
    '" class="profile" method="post"><label>Name <input type="text" id="name" name="name" value="' +
    e(user.name);
  out +=
    '" class="wide" /></label><label>Email <input type="email" id="email" name="email" value="' +
    e(user.email);
  out +=
    '" /></label><label>Password <input type="password" id="password" name="password" /></label><label>About <textarea id="about" name="about" rows="5">' +
    e(user.about);
  out += '</textarea></label><label>Country <select id="country" name="country">\n';
  for (const code in countries) {
    out += code === user.country ? '\t<option selected="selected" value="' : '\t<option value="';
    out += e(code) + '">' + e(countries[code]) + '</option>\n';
  }
  return layout(title, out + '</select></label><input type="submit" value="Save" /></form>');
}
