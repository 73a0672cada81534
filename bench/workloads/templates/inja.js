import { compact } from './compact.js'

export const page = {
  main: compact`
    <h1>{{ title }}</h1>
    <table>
      {% for row in rows %}
        <tr>
          <td>{{ loop.index1 }}</td><td><a href="/users/{{ row.id }}">{{ row.name }}</a></td>
          <td>{{ row.email }}</td><td>{{ row.score }}</td>
          <td>{% if row.active %}<b>active</b>{% else %}away{% endif %}</td>
        </tr>
      {% endfor %}
    </table>`,
}

export const layout = {
  main: compact`
    {% extends "base" %}
    {% block content %}
      {% from "macros" import card %}
      <h1>{{ title }}</h1>{% for post in posts %}{{ card(post) }}{% endfor %}
    {% endblock %}`,
  base: compact`
    <html>
      <head><title>{{ title }} - {{ site.name }}</title></head>
      <body>
        {% include "nav" %}<main>{% block content %}{% endblock %}</main>{% include "footer" %}
      </body>
    </html>`,
  nav: compact`
    <nav>{% for link in links %}<a href="/{{ link.slug }}">{{ link.label }}</a>{% endfor %}</nav>`,
  footer: '<footer>{{ site.name }}, {{ site.year }}</footer>',
  macros: compact`
    {% macro badge(text) %}<span class="badge">{{ text }}</span>{% endmacro %}
    {% macro card(post) %}
      <article>
        <h2>{{ post.title }}</h2><p>{{ post.summary }}</p><address>{{ post.author.name }}</address>
        {% for tag in post.tags %}{{ badge(tag) }}{% endfor %}
      </article>
    {% endmacro %}`,
}

export const codegen = {
  main: compact`
    namespace {{ namespace }} {\n
    {% for struct in structs %}
      \nstruct {{ struct.name }} {\n
      {% for field in struct.fields %}  {% if field.constant %}const {% endif %}
        {{ field.type }} {{ field.name }};\n
      {% endfor %}
      };\n
      #define {{ upper(struct.name) }}_FIELDS {% for field in struct.fields %}
        {{ field.name }}{% if not loop.is_last %}, {% endif %}
      {% endfor %}\n
    {% endfor %}
    }\n`,
}

export const message = {
  main: 'Hello {{ user.name }}, you have {{ count }} new messages in {{ folder }}.',
}
