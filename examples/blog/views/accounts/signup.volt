{% extends 'layouts/site' %}
{% do tag.setTitle('Sign up') %}

{% block main %}
<section class="card">
  <h1>Sign up</h1>
  {% call post_form(['for': 'signup'], 'Create account') %}{{ form.fields() }}{% endcall %}
</section>
{% endblock %}
