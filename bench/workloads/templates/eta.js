// Functions stand in for macros: the other way, `include`, copies the data on each call.
import { compact } from './compact.js'

export const page = {
  main: compact`
    <h1><%= it.title %></h1>
    <table>
      <% for (let i = 0; i < it.rows.length; i++) { const row = it.rows[i] %>
        <tr>
          <td><%= i + 1 %></td><td><a href="/users/<%= row.id %>"><%= row.name %></a></td>
          <td><%= row.email %></td><td><%= row.score %></td>
          <td><% if (row.active) { %><b>active</b><% } else { %>away<% } %></td>
        </tr>
      <% } %>
    </table>`,
}

export const layout = {
  main: compact`
    <% layout('@base') %>
    <% function badge(text) { %><span class="badge"><%= text %></span><% } %>
    <% function card(post) { %>
      <article>
        <h2><%= post.title %></h2><p><%= post.summary %></p>
        <address><%= post.author.name %></address>
        <% for (const tag of post.tags) badge(tag) %>
      </article>
    <% } %>
    <h1><%= it.title %></h1><% for (const post of it.posts) card(post) %>`,
  base: compact`
    <html>
      <head><title><%= it.title %> - <%= it.site.name %></title></head>
      <body><%~ include('@nav') %><main><%~ it.body %></main><%~ include('@footer') %></body>
    </html>`,
  nav: compact`
    <nav>
      <% for (const link of it.links) { %><a href="/<%= link.slug %>"><%= link.label %></a><% } %>
    </nav>`,
  footer: '<footer><%= it.site.name %>, <%= it.site.year %></footer>',
}

export const codegen = {
  main: compact`
    namespace <%= it.namespace %> {\n
    <% for (const { name, fields } of it.structs) { %>
      \nstruct <%= name %> {\n
      <% for (const field of fields) { %>  <% if (field.constant) { %>const <% } %>
        <%= field.type %> <%= field.name %>;\n
      <% } %>
      };\n
      #define <%= name.toUpperCase() %>_FIELDS <% for (let i = 0; i < fields.length; i++) { %>
        <%= fields[i].name %><% if (i < fields.length - 1) { %>, <% } %>
      <% } %>\n
    <% } %>
    }\n`,
}

export const message = {
  main: 'Hello <%= it.user.name %>, you have <%= it.count %> new messages in <%= it.folder %>.',
}
