import { loadValidator } from '../engines/index.js'
import { checkVerdicts, compiling } from '../support/checks.js'
import { timeWarm } from '../support/timing.js'
import { loadSet } from '../workloads/sets.js'

/** Warm time for the verdict on one valid document. */
export async function measure({ engine, set, quick }) {
  const { compileIs } = await loadValidator(engine)
  const { schema, formats, valid, invalid } = loadSet(set)
  const documents = valid()
  const is = compiling(() => compileIs(schema, { formats }))
  checkVerdicts(is, documents, true)
  const result = timeWarm((document) => (is(document) ? 1 : 0), documents, quick)
  // Last, so that the shapes of invalid documents stay out of the inline caches that are timed.
  checkVerdicts(is, invalid(), false)
  return result
}
