{# The page's heading. A stack carries it back to the title, which the layout has printed already. #}
{% macro heading(text, note = null) %}
  {%- push 'title' %}{{ text }} · {% endpush -%}
  <h1>{{ text }}{% if note %} <small>{{ note }}</small>{% endif %}</h1>
{%- endmacro -%}

{# A form that posts to a route, around the body of a "call" tag. #}
{% macro post_form(route, button) %}
  {{ form(route, 'novalidate': 'novalidate') }}
    {{ csrf_field() }}
    {{ caller() }}
    <button class="button">{{ button }}</button>
  {{ end_form() }}
{% endmacro -%}

{% macro form_page(title, form, route, button) %}
  <section class="card">
    {{ heading(title) }}
    {% call post_form(route, button) %}{{ form.fields() }}{% endcall %}
    {% if slot('footnote') %}<p class="meta">{{ slot('footnote') }}</p>{% endif %}
  </section>
{% endmacro -%}

{% macro byline(entry) -%}
  {{ entry.author }} · <time datetime="{{ entry.created|date('c') }}">{{ entry.created|date('j F Y') }}</time>
{%- endmacro -%}

{% macro counted(count, noun) %}{{ count ~ ' ' ~ noun ~ (count == 1 ? '' : 's') }}{% endmacro %}
