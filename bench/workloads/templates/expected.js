// What every engine must render, worked out without any of them.
import { compact } from './compact.js'

const each = (items, write) => items.map(write).join('')

const pageRow = ({ id, name, email, score, active }, index) => compact`
  <tr>
    <td>${index + 1}</td><td><a href="/users/${id}">${name}</a></td>
    <td>${email}</td><td>${score}</td>
    <td>${active ? '<b>active</b>' : 'away'}</td>
  </tr>`

const card = ({ title, summary, author, tags }) => compact`
  <article>
    <h2>${title}</h2><p>${summary}</p><address>${author.name}</address>
    ${each(tags, (tag) => `<span class="badge">${tag}</span>`)}
  </article>`

const struct = ({ name, fields }) => compact`
  \nstruct ${name} {\n
  ${each(fields, (field) => `  ${field.constant ? 'const ' : ''}${field.type} ${field.name};\n`)}
  };\n
  #define ${name.toUpperCase()}_FIELDS ${fields.map((field) => field.name).join(', ')}\n`

const writers = {
  page: ({ title, rows }) => `<h1>${title}</h1><table>${each(rows, pageRow)}</table>`,
  layout: ({ title, site, links, posts }) => compact`
    <html>
      <head><title>${title} - ${site.name}</title></head>
      <body>
        <nav>${each(links, ({ slug, label }) => `<a href="/${slug}">${label}</a>`)}</nav>
        <main><h1>${title}</h1>${each(posts, card)}</main>
        <footer>${site.name}, ${site.year}</footer>
      </body>
    </html>`,
  codegen: ({ namespace, structs }) => `namespace ${namespace} {\n${each(structs, struct)}}\n`,
  message: ({ user, count, folder }) =>
    `Hello ${user.name}, you have ${count} new messages in ${folder}.`,
}

const entities = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' }

const escapeStrings = (data) =>
  JSON.parse(JSON.stringify(data), (_, value) =>
    typeof value === 'string'
      ? value.replace(/[&<>"]/g, (character) => entities[character])
      : value,
  )

export const expectedOutput = (workload, data, autoescape) =>
  writers[workload](autoescape ? escapeStrings(data) : data)
