{% extends 'layouts/site' %}
{% do tag.setTitle('Sign up') %}

{% block main %}
<section class="card">
  <h1>Sign up</h1>
  {% call post_form(['for': 'signup'], 'Create account') %}
    {{ field('name', 'Name', errors, 'text', 'name') }}
    {{ field('email', 'Email', errors, 'email', 'email') }}
    {{ field('password', 'Password', errors, 'password', 'new-password', 'At least 8 characters.') }}
  {% endcall %}
</section>
{% endblock %}
