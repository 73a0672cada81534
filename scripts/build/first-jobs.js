// What programs do before their first result. The build runs each job to see which files it needs,
// and groups those files into chunks. A job that goes further only loads more chunks.

const schema = {
  $schema: 'http://json-schema.org/draft-07/schema#',
  type: 'object',
  required: ['id'],
  additionalProperties: false,
  patternProperties: { '^x-': {} },
  properties: {
    id: { type: 'integer', minimum: 1, multipleOf: 1 },
    name: { type: 'string', minLength: 2, maxLength: 9, pattern: '^[a-z]+$', default: 'none' },
    state: { enum: ['open', 'closed', [0]] },
    tags: { type: 'array', uniqueItems: true, items: { $ref: '#/definitions/tag' } },
    parent: { anyOf: [{ type: 'null' }, { $ref: '#' }] },
  },
  allOf: [{ if: { required: ['name'] }, else: { not: { required: ['state'] } } }],
  definitions: {
    tag: {
      oneOf: ['a', 'b'].map((kind) => ({
        type: 'object',
        required: ['kind'],
        properties: { kind: { const: kind } },
      })),
    },
  },
}
const tags = [{ kind: 'a' }, { kind: 'b' }]
const order = { id: 1, name: 'first', state: 'open', tags, parent: { id: 2 } }

const template = `<h1>{{ upper(name) }}</h1>{{ length(tags) * 2 }} {{ default(note, "") }}
  {% for tag in tags %}{{ loop.index1 }}: {% if tag.kind == "a" and id > 0 %}{{ tag.kind }}
  {% else %}{{ parent.id }}{% endif %}{% endfor %}`

/** Each takes a function that imports an entry point, and another for the job's preparation. */
export const FIRST_JOBS = {
  schema: (load) => load('.').compileSchema(schema).validate(order),
  template: (load) => load('.').compileTemplate(template, { autoescape: true })(order),
  module(load, loadUnseen) {
    const { code } = loadUnseen('./compiler').schemaToModule(schema, { format: 'cjs' })
    const module = {}
    new Function('module', 'exports', 'require', code)(module, {}, () => load('./runtime'))
    module.exports.validate(order)
  },
}
