/** What Volt, nunjucks and liquidjs spell alike. Each has its own way to print a row's class. */
export const jinjaStyle = (rowClass) => ({
  greeting: '<p>Hello, {{ name }}! You have {{ count }} new messages.</p>',
  feed: `<h1>{{ title }}</h1>
    {% for post in posts %}
      <article>
        <h2><a href="/posts/{{ post.id }}">{{ post.title }}</a></h2>
        {% if post.featured %}<mark>Featured</mark>{% endif %}
        <address>{{ post.author.name }}</address>
        <p>{{ post.body }}</p>
        <ul>{% for tag in post.tags %}<li>{{ tag }}</li>{% endfor %}</ul>
        {% for comment in post.comments %}
          <blockquote><b>{{ comment.author }}</b><p>{{ comment.text }}</p></blockquote>
        {% endfor %}
      </article>
    {% endfor %}`,
  base: `<html><head><title>{% block title %}{% endblock %}</title></head>
    <body>{% include 'nav' %}<main>{% block main %}{% endblock %}</main><footer>Thank you</footer></body></html>`,
  nav: '<nav>{% for link in links %}<a href="{{ link.path }}">{{ link.label }}</a>{% endfor %}<b>{{ user.name }}</b></nav>',
  table: `<table>
    {% for row in rows %}
      <tr class="${rowClass}">
        <td>{{ row.id }}</td><td>{{ row.name }}</td><td>{{ row.email }}</td><td>{{ row.city }}</td><td>{{ row.balance }}</td>
        <td>{% if row.active %}Active{% else %}Closed{% endif %}</td>
      </tr>
    {% endfor %}
    </table>`,
});

/** What ejs and eta spell alike. */
export const EJS_STYLE = {
  greeting: `<p>Hello, <%= it.name %>! You have <%= it.count %> new messages.</p>`,
  feed: `<h1><%= it.title %></h1>
    <% for (const post of it.posts) { %>
      <article>
        <h2><a href="/posts/<%= post.id %>"><%= post.title %></a></h2>
        <% if (post.featured) { %><mark>Featured</mark><% } %>
        <address><%= post.author.name %></address>
        <p><%= post.body %></p>
        <ul><% for (const tag of post.tags) { %><li><%= tag %></li><% } %></ul>
        <% for (const comment of post.comments) { %>
          <blockquote><b><%= comment.author %></b><p><%= comment.text %></p></blockquote>
        <% } %>
      </article>
    <% } %>`,
  table: `<table>
    <% for (let i = 0; i < it.rows.length; i++) { const row = it.rows[i]; %>
      <tr class="<% if (i % 2) { %>even<% } else { %>odd<% } %>">
        <td><%= row.id %></td><td><%= row.name %></td><td><%= row.email %></td><td><%= row.city %></td><td><%= row.balance %></td>
        <td><% if (row.active) { %>Active<% } else { %>Closed<% } %></td>
      </tr>
    <% } %>
    </table>`,
  nav: `<nav><% for (const link of it.links) { %><a href="<%= link.path %>"><%= link.label %></a><% } %><b><%= it.user.name %></b></nav>`,
  card: `<% function badge(kind, label) { %><span class="<%= kind %>"><%= label %></span><% } %>
    <section>
      <h2><a href="/products/<%= it.item.id %>"><%= it.item.name %></a></h2><p><%= it.item.summary %></p>
      <% badge('price', it.item.price); if (it.item.stock < 3) badge('low', 'Few left') %>
    </section>`,
};
