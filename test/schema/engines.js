import { join } from 'node:path'
import { compileSchema } from 'precast'
import { schemaToModule } from 'precast/compiler'
import { inFolder, loadModule, moduleOf, withoutCodeGeneration } from '../support/engines.js'

function throughModule(schema, { formats, keywords, content, regExp, ...options } = {}) {
  const tables = Object.entries({
    formats,
    keywords,
    content,
    regExp: regExp && { regExp },
  }).filter(([, table]) => table)
  if (tables.length === 0) return loadModule(schemaToModule(schema, options).code).default
  return inFolder(
    Object.fromEntries(tables.map(([name, table]) => [`${name}.js`, moduleOf(table)])),
    (folder) => {
      const modules = Object.fromEntries(
        tables.map(([name]) => [`${name}From`, join(folder, `${name}.js`)]),
      )
      return loadModule(schemaToModule(schema, { ...options, ...modules }).code).default
    },
  )
}

/** Every way from a schema to a validator. All must behave alike. */
export const engines = {
  module: throughModule,
  api: compileSchema,
  unoptimised: (schema, options) => compileSchema(schema, { ...options, optimize: false }),
  evaluator: (schema, options) => withoutCodeGeneration(() => compileSchema(schema, options)),
}

/** The verdict on which `is` and `validate` agree, or else what each says. */
export function verdictOf({ is, validate }, value) {
  const [quick, result] = [is(value), validate(value)]
  return quick === result.valid && (quick || result.errors.length > 0) ? quick : { quick, result }
}
