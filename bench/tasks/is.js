import { loadValidator } from '../engines/index.js'
import { checkVerdicts, compiling } from '../support/checks.js'
import { timeWarm } from '../support/timing.js'
import { loadSet } from '../workloads/sets.js'

/** Warm time for the verdict on one valid document. */
export async function measure({ engine, set, mode }) {
  const { compileIs } = await loadValidator(engine)
  const { schema, formats, discriminator, valid, invalid } = loadSet(set)
  const documents = valid()
  const is = compiling(() => compileIs(schema, { formats, discriminator }))
  checkVerdicts(is, documents, true)
  const result = timeWarm((document) => (is(document) ? 1 : 0), documents, mode)
  // This comes last, to keep the shapes of invalid documents out of the timed inline caches.
  checkVerdicts(is, invalid(), false)
  return result
}
