{% extends 'layouts/site' %}

{% block main %}
{% call form_page('Log in', form, ['for': 'login'], 'Log in') %}
  {% slot footnote %}New here? {{ link_to(['for': 'signup'], 'Create an account') }}.{% endslot %}
{% endcall %}
{% endblock %}
