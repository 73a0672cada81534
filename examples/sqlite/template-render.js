import Database from 'better-sqlite3'
import { compileSchema, Environment } from 'precast'
import { parseJson } from 'precast/json'

const delimiters = {
  type: 'array',
  items: { type: 'string', minLength: 1 },
  minItems: 2,
  maxItems: 2,
}
const optionsSchema = compileSchema({
  type: 'object',
  properties: {
    comment: delimiters,
    expression: delimiters,
    statement: delimiters,
    line_statement: {
      type: ['string', 'array'],
      items: { type: 'string' },
      minItems: 1,
      maxItems: 1,
    },
  },
  additionalProperties: false,
})

function environmentFor(optionsText) {
  const { line_statement: prefix, ...options } = optionsSchema.parse(optionsText)
  return new Environment({ ...options, lineStatement: [prefix].flat()[0] })
}

/** Adds `template_render(template, json, options?)` to a database. */
export function addTemplateRender(db) {
  // Options rarely change between rows, so the environment and its compiled templates are reused.
  let latest

  function render(template, json, options) {
    if (template === null || json === null) return null
    const optionsText = String(options ?? '{}')
    try {
      if (latest?.optionsText !== optionsText)
        latest = { optionsText, environment: environmentFor(optionsText) }
      return latest.environment.render(String(template), parseJson(String(json), { floats: true }))
    } catch (error) {
      throw new Database.SqliteError(`template_render: ${error.message}`, 'SQLITE_ERROR')
    }
  }

  // SQLite tells functions apart by their number of arguments.
  const flags = { deterministic: true, safeIntegers: true }
  db.function('template_render', flags, render)
  db.function('template_render', flags, (template, json) => render(template, json))
  return db
}
