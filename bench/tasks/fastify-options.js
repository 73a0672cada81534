import addFormats from 'ajv-formats'
import { loadValidator } from '../engines/index.js'
import { checkVerdicts, compiling } from '../support/checks.js'
import { timeWarm } from '../support/timing.js'
import { loadSet } from '../workloads/sets.js'

const options = { coerceTypes: 'array', useDefaults: true, removeAdditional: true }

/** Warm time for one valid body, with the options and formats that Fastify gives Ajv. */
export async function measure({ engine, set, mode }) {
  const { createAjv } = await loadValidator(engine)
  const { schema, valid } = loadSet(set)
  const documents = valid()
  const ajv = addFormats(
    createAjv(schema, { ...options, validateFormats: true, strictNumbers: true }),
  )
  const validate = compiling(() => ajv.compile(schema))
  checkVerdicts(validate, documents, true)
  const result = timeWarm((document) => (validate(document) ? 1 : 0), documents, mode)
  // These options repair most of a set's mistakes, but nothing turns a string into an object.
  checkVerdicts(validate, ['text'], false)
  return result
}
