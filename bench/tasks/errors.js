import { loadValidator } from '../engines/index.js'
import { checkVerdicts, compiling } from '../support/checks.js'
import { timeWarm } from '../support/timing.js'
import { loadSet } from '../workloads/sets.js'

/** Nested causes are read too, because Ajv lists the same errors at the top level. */
function readMessages(errors) {
  let bytes = 0
  for (const { message, causes } of errors) {
    bytes += Buffer.byteLength(message)
    if (causes) bytes += readMessages(causes)
  }
  return bytes
}

/** Warm time to find every error of one invalid document and read the messages. */
export async function measure({ engine, set, mode }) {
  const { compileErrors } = await loadValidator(engine)
  const { schema, valid, invalid } = loadSet(set)
  const documents = invalid()
  const errorsOf = compiling(() => compileErrors(schema))
  const is = (document) => readMessages(errorsOf(document)) === 0
  checkVerdicts(is, documents, false)
  const result = timeWarm((document) => readMessages(errorsOf(document)), documents, mode)
  checkVerdicts(is, valid(), true)
  return result
}
