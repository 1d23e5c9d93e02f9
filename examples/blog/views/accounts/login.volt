{% extends 'layouts/site' %}
{% do tag.setTitle('Log in') %}

{% block main %}
<section class="card">
  <h1>Log in</h1>
  {% call post_form(['for': 'login'], 'Log in') %}{{ form.fields() }}{% endcall %}
  <p class="meta">New here? {{ link_to(['for': 'signup'], 'Create an account') }}.</p>
</section>
{% endblock %}
