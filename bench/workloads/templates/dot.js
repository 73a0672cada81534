// Numbers are written raw, because `{{!` prints nothing for zero.
// Partials are expanded at compile time.
import { compact } from './compact.js'

export const page = {
  main: compact`
    <h1>{{!it.title}}</h1>
    <table>
      {{~it.rows :row:i}}
        <tr>
          <td>{{=i + 1}}</td><td><a href="/users/{{=row.id}}">{{!row.name}}</a></td>
          <td>{{!row.email}}</td><td>{{=row.score}}</td>
          <td>{{?row.active}}<b>active</b>{{??}}away{{?}}</td>
        </tr>
      {{~}}
    </table>`,
}

export const layout = {
  main: compact`
    {{##def.content:<h1>{{!it.title}}</h1>{{~it.posts :post}}{{#def.card}}{{~}}#}}
    {{#def.base}}`,
  base: compact`
    <html>
      <head><title>{{!it.title}} - {{!it.site.name}}</title></head>
      <body>{{#def.nav}}<main>{{#def.content}}</main>{{#def.footer}}</body>
    </html>`,
  nav: '<nav>{{~it.links :link}}<a href="/{{!link.slug}}">{{!link.label}}</a>{{~}}</nav>',
  footer: '<footer>{{!it.site.name}}, {{=it.site.year}}</footer>',
  badge: '<span class="badge">{{!tag}}</span>',
  card: compact`
    <article>
      <h2>{{!post.title}}</h2><p>{{!post.summary}}</p><address>{{!post.author.name}}</address>
      {{~post.tags :tag}}{{#def.badge}}{{~}}
    </article>`,
}

export const codegen = {
  main: compact`
    namespace {{!it.namespace}} {\n
    {{~it.structs :struct}}
      \nstruct {{!struct.name}} {\n
      {{~struct.fields :field}}  {{?field.constant}}const {{?}}
        {{!field.type}} {{!field.name}};\n{{~}}
      };\n
      #define {{!struct.name.toUpperCase()}}_FIELDS {{~struct.fields :field:i}}
        {{!field.name}}{{?i < struct.fields.length - 1}}, {{?}}
      {{~}}\n
    {{~}}
    }\n`,
}

export const message = {
  main: 'Hello {{!it.user.name}}, you have {{=it.count}} new messages in {{!it.folder}}.',
}
