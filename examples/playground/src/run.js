import { CompileError, compileSchema, compileTemplate, RenderError } from 'precast'
import { schemaToModule, templateToModule } from 'precast/compiler'
import { createLocator, JsonSyntaxError, parseJson, parsePointer } from 'precast/json'

export const FILES = {
  schema: 'order.schema.json',
  template: 'order.html.inja',
  data: 'order.json',
}

/** A template that loops for too long must not freeze the page. */
const limits = { steps: 1_000_000 }

/** Compiles, validates and renders. Each step goes as far as the steps that it needs allow. */
export function run({ schema, template, data }) {
  const problems = { schema: [], template: [], data: [] }
  const attempt = (input, step) => {
    try {
      const result = step()
      problems[input].push(...(result.warnings ?? []).map((warning) => problem(warning, 'warning')))
      return result
    } catch (error) {
      const isPlaced = [CompileError, RenderError, JsonSyntaxError].some(
        (kind) => error instanceof kind,
      )
      const faults = isPlaced ? [error, ...(error.others ?? [])] : [{ reason: error.message }]
      problems[input].push(...faults.map((fault) => problem(fault)))
      return undefined
    }
  }

  const schemaOptions = { filename: FILES.schema, assertFormats: true }
  const validator = attempt('schema', () => schemaToModule(schema, schemaOptions))
  const options = {
    filename: FILES.template,
    schema: validator && parseJson(schema, { comments: true }),
  }
  const renderer = attempt('template', () => templateToModule(template, options))
  const parsed = attempt('data', () => ({ value: parseJson(data) }))
  const verdict =
    parsed &&
    validator &&
    attempt('data', () => compileSchema(schema, schemaOptions).validate(parsed.value))
  problems.data.push(...locate(verdict?.errors ?? [], data))
  const render = () =>
    compileTemplate(template, { ...options, limits })(parseJson(data, { floats: true }))
  const output = parsed && renderer && attempt('template', render)
  return { problems, validator, renderer, verdict, output }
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
