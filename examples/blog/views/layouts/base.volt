{# The frame of every page. It needs no session and no database, so the error page can use it too. #}
{%- do tag.setDocType(constant('Phalcon\Tag::HTML5')) %}
{%- include 'partials/macros' %}
{% do assets.addCss('static/style.css') %}
{{- get_doctype() -}}
<html lang="en">
<head>
  <meta charset="utf-8">
  <meta name="viewport" content="width=device-width, initial-scale=1">
  <title>{{ stack('title') }}Volt Blog</title>
  <link rel="icon" href="{{ static_url('static/icon.svg') }}">
  {{ assets.outputCss() -}}
</head>
<body>
  <header class="masthead">
    {{ link_to(['for': 'home'], 'Volt Blog', 'class': 'brand') }}
    {% block navigation %}{% endblock %}
  </header>
  <div class="columns">
    <main>
      {% block messages %}{% endblock %}
      {% block main %}{% endblock %}
    </main>
    {% block sidebar %}{% endblock %}
  </div>
  <footer>Rendered by volt-view {{ version() }}</footer>
</body>
</html>
