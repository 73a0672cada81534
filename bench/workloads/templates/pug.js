export const page = {
  main: `
h1= self.title
table
  each row, i in self.rows
    tr
      td= i + 1
      td: a(href=\`/users/\${row.id}\`)= row.name
      td= row.email
      td= row.score
      td
        if row.active
          b active
        else
          | away`,
}

export const layout = {
  main: `
extends base
include macros
block content
  h1= self.title
  each post in self.posts
    +card(post)`,
  base: `
html
  head: title #{self.title} - #{self.site.name}
  body
    include nav
    main
      block content
    include footer`,
  nav: `
nav
  each link in self.links
    a(href=\`/\${link.slug}\`)= link.label`,
  footer: 'footer #{self.site.name}, #{self.site.year}',
  macros: `
mixin badge(text)
  span.badge= text
mixin card(post)
  article
    h2= post.title
    p= post.summary
    address= post.author.name
    each tag in post.tags
      +badge(tag)`,
}

// Pug joins piped lines with a line break, so an empty one ends the line before it.
export const codegen = {
  main: `
| namespace #{self.namespace} {
|
each struct in self.structs
  |
  | struct #{struct.name} {
  |
  each field in struct.fields
    != '  '
    if field.constant
      != 'const '
    | #{field.type} #{field.name};
    |
  | };
  | #define #{struct.name.toUpperCase()}_FIELDS#{' '}
  each field, i in struct.fields
    | #{field.name}
    if i < struct.fields.length - 1
      != ', '
  |
  |
| }
|`,
}

export const message = {
  main: '| Hello #{self.user.name}, you have #{self.count} new messages in #{self.folder}.',
}
