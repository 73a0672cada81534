import { compileSchema, compileTemplate } from 'precast'
import { schemaToModule, templateToModule } from 'precast/compiler'
import { checkDocument } from 'precast/editor'
import { createLocator, parseJson, parsePointer } from 'precast/json'
import { DIALECTS } from './dialects.js'
import { showMember } from './members.js'

export const FILES = { schema: 'order.schema.json', data: 'order.json' }

/** A template that loops for too long must not freeze the page. */
const limits = { steps: 1_000_000 }

/** The texts as precast/editor takes them. The template uses the schema only while that is valid. */
export function documentsOf({ schema: text, template, dialect }) {
  const schema = { kind: 'schema', text, options: { filename: FILES.schema, assertFormats: true } }
  const isValid = checkDocument(schema).errors.length === 0
  const options = {
    dialect,
    filename: DIALECTS[dialect].filename,
    schema: isValid ? parseJson(text, { comments: true }) : undefined,
  }
  return { schema, template: { kind: 'template', text: template, options } }
}

/** Checks, compiles, validates and renders. Each step goes as far as the earlier steps allow. */
export function run(input) {
  const { schema, template } = documentsOf(input)
  const problems = { schema: [], template: [], data: [] }
  const attempt = (id, step) => {
    try {
      return step()
    } catch (error) {
      problems[id].push(problem({ reason: error.message, ...error }))
      return undefined
    }
  }
  const build = (document, toModule) => {
    const { errors, warnings } = checkDocument(document)
    problems[document.kind].push(
      ...errors.map((error) => problem(error)),
      ...warnings.map((warning) => problem(warning, 'warning')),
    )
    if (errors.length > 0) return undefined
    return attempt(document.kind, () => toModule(document.text, document.options))
  }

  const validator = build(schema, schemaToModule)
  const renderer = build(template, templateToModule)
  const parsed = attempt('data', () => ({ value: parseJson(input.data) }))
  const compiled = parsed && validator && compileSchema(schema.text, schema.options)
  const verdict = compiled && attempt('data', () => compiled.validate(parsed.value))
  problems.data.push(...locate(verdict?.errors ?? [], input.data))
  const member = compiled && ((name) => showMember(name, compiled, input.data))
  const render = () =>
    compileTemplate(template.text, { ...template.options, limits })(
      parseJson(input.data, { floats: true }),
    )
  const output = parsed && renderer && attempt('template', render)
  return { problems, validator, renderer, verdict, member, output }
}

function problem({ reason, hint = '', line = 1, column = 1 }, severity = 'error') {
  return { severity, reason, hint, line, column }
}

function locate(errors, text) {
  const find = createLocator(text)
  return errors.map(({ instanceLocation, message }) => {
    const lines = text.slice(0, find(parsePointer(instanceLocation)).start).split('\n')
    return problem({ reason: message, line: lines.length, column: lines.at(-1).length + 1 })
  })
}
