{# A form that posts to a route, around the body of a "call" tag. #}
{% macro post_form(route, button) %}
  {{ form(route, 'novalidate': 'novalidate') }}
    {{ csrf_field() }}
    {{ caller() }}
    <button class="button">{{ button }}</button>
  {{ end_form() }}
{% endmacro %}

{% macro byline(entry) -%}
  {{ entry.author }} · <time datetime="{{ date('c', entry.created) }}">{{ date('j F Y', entry.created) }}</time>
{%- endmacro %}

{% macro counted(count, noun) %}{{ count ~ ' ' ~ noun ~ (count == 1 ? '' : 's') }}{% endmacro %}
