{# A labelled form field, with its validation message. #}
{% macro field(name, label, errors, type = 'text', autocomplete = null, hint = null) %}
  {% set error = errors[name] %}
  {% set attributes = [
    'autocomplete': autocomplete,
    'aria-invalid': error ? 'true' : null,
    'aria-describedby': error or hint ? name ~ '-note' : null,
  ] %}
  <div class="field">
    <label for="{{ name }}">{{ label }}</label>
    {% switch type %}
      {% case 'area' %}{{ text_area(name, attributes) }}{% break %}
      {% case 'email' %}{{ email_field(name, attributes) }}{% break %}
      {% case 'password' %}{{ password_field(name, attributes) }}{% break %}
      {% default %}{{ text_field(name, attributes) }}
    {% endswitch %}
    {% if error or hint %}
      <p id="{{ name }}-note" class="{{ error ? 'error' : 'hint' }}">{{ error ?: hint }}</p>
    {% endif %}
  </div>
{% endmacro %}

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
