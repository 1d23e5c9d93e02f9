{% extends 'layouts/base' %}

{% block navigation %}
<nav aria-label="Account">
  {% if auth.user %}
    <span class="who">{{ auth.user.name }}</span>
    {{ form(['for': 'logout']) }}{{ csrf_field() }}<button class="link">Log out</button>{{ end_form() }}
    {{ link_to(['for': 'new'], 'New post', 'class': 'button') }}
  {% else %}
    {{ link_to(['for': 'login'], 'Log in') }}
    {{ link_to(['for': 'signup'], 'Sign up', 'class': 'button') }}
  {% endif %}
</nav>
{% endblock %}

{% block messages %}<div role="status">{{ flash.output() }}</div>{% endblock %}

{% block sidebar %}{% include 'partials/sidebar' %}{% endblock %}
