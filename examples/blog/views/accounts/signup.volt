{% extends 'layouts/site' %}

{% block main %}{{ form_page('Sign up', form, ['for': 'signup'], 'Create account') }}{% endblock %}
