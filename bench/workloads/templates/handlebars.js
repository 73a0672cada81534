import { compact } from './compact.js'

export const page = {
  main: compact`
    <h1>{{title}}</h1>
    <table>
      {{#each rows}}
        <tr>
          <td>{{increment @index}}</td><td><a href="/users/{{id}}">{{name}}</a></td>
          <td>{{email}}</td><td>{{score}}</td>
          <td>{{#if active}}<b>active</b>{{else}}away{{/if}}</td>
        </tr>
      {{/each}}
    </table>`,
}

export const layout = {
  main: '{{#> base}}<h1>{{title}}</h1>{{#each posts}}{{> card}}{{/each}}{{/base}}',
  base: compact`
    <html>
      <head><title>{{title}} - {{site.name}}</title></head>
      <body>{{> nav}}<main>{{> @partial-block}}</main>{{> footer}}</body>
    </html>`,
  nav: '<nav>{{#each links}}<a href="/{{slug}}">{{label}}</a>{{/each}}</nav>',
  footer: '<footer>{{site.name}}, {{site.year}}</footer>',
  badge: '<span class="badge">{{this}}</span>',
  card: compact`
    <article>
      <h2>{{title}}</h2><p>{{summary}}</p><address>{{author.name}}</address>
      {{#each tags}}{{> badge}}{{/each}}
    </article>`,
}

// Handlebars drops a line that holds nothing but a block's tag.
export const codegen = {
  main: `namespace {{namespace}} {
{{#each structs}}

struct {{name}} {
{{#each fields}}
  {{#if constant}}const {{/if}}{{type}} {{name}};
{{/each}}
};
#define {{upper name}}_FIELDS {{#each fields}}{{name}}{{#unless @last}}, {{/unless}}{{/each}}
{{/each}}
}
`,
}

export const message = {
  main: 'Hello {{user.name}}, you have {{count}} new messages in {{folder}}.',
}
