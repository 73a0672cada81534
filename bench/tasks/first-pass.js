import { loadValidator } from '../engines/index.js'
import { checkVerdicts, compiling } from '../support/checks.js'
import { pass, timeOnce } from '../support/timing.js'
import { loadSet } from '../workloads/sets.js'

/**
 * Time for a new process to check each valid document once. It includes the work that an engine, or
 * V8, puts off until the first call.
 */
export async function measure({ engine, set }) {
  const { compileIs } = await loadValidator(engine)
  const { schema, formats, valid, invalid } = loadSet(set)
  const documents = valid()
  const is = compiling(() => compileIs(schema, { formats }))
  const { time } = timeOnce(() => pass((document) => (is(document) ? 1 : 0), documents))
  checkVerdicts(is, documents, true)
  checkVerdicts(is, invalid(), false)
  return { value: time }
}
