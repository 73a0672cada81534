import { compact } from './compact.js'
import * as inja from './inja.js'

export { message } from './inja.js'

export const page = { main: inja.page.main.replace('loop.index1', 'forloop.index') }

export const layout = {
  main: compact`
    {% layout "base" %}
    {% block content %}
      <h1>{{ title }}</h1>{% for post in posts %}{% render "card", post: post %}{% endfor %}
    {% endblock %}`,
  base: inja.layout.base,
  nav: inja.layout.nav,
  footer: inja.layout.footer,
  badge: '<span class="badge">{{ text }}</span>',
  card: compact`
    <article>
      <h2>{{ post.title }}</h2><p>{{ post.summary }}</p><address>{{ post.author.name }}</address>
      {% for tag in post.tags %}{% render "badge", text: tag %}{% endfor %}
    </article>`,
}

export const codegen = {
  main: inja.codegen.main
    .replace('not loop.is_last', 'forloop.last == false')
    .replace('upper(struct.name)', 'struct.name | upcase'),
}
