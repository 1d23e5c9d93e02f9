{% extends 'layouts/site' %}
{% set heading = post ? 'Edit post' : 'New post' %}
{% do tag.setTitle(heading) %}

{% block main %}
<section class="card">
  <h1>{{ heading }}</h1>
  {% call post_form(post ? ['for': 'edit', 'id': post.id] : ['for': 'new'], post ? 'Save' : 'Publish') %}{{ form.fields() }}{% endcall %}
</section>
{% endblock %}
