{% extends 'layouts/site' %}

{% block main %}
<article class="card">
  {{ heading(post.title) }}
  <p class="meta">{{ byline(post) }}</p>
  {% for paragraph in post.body|paragraphs %}
    <p>{{ paragraph|nl2br }}</p>
  {% endfor %}
  {{ partial('partials/tags', ['names': post.tags]) }}
  {% if auth.owns(post) %}
    <div class="actions">
      {{ link_to(['for': 'edit', 'id': post.id], 'Edit') }}
      <details>
        <summary>Delete</summary>
        {% call post_form(['for': 'delete', 'id': post.id], 'Delete this post') %}
          <p>Its comments go too, and this cannot be undone.</p>
        {% endcall %}
      </details>
    </div>
  {% endif %}
</article>

<section class="card" id="comments">
  <h2>{{ counted(post.comments, 'comment') }}</h2>
  {% for comment in comments.on(post.id) %}
    <article class="comment">
      <p class="meta">{{ byline(comment) }}</p>
      <p>{{ comment.body|nl2br }}</p>
    </article>
  {% endfor %}
  {% if auth.user %}
    {% call post_form(['for': 'post', 'id': post.id], 'Add comment') %}{{ form.fields() }}{% endcall %}
  {% else %}
    <p>{{ link_to(['for': 'login'], 'Log in') }} to comment.</p>
  {% endif %}
</section>
{% endblock %}
