import { loadValidator } from '../engines/index.js'
import { checkVerdicts, compiling } from '../support/checks.js'
import { peakMemory } from '../support/memory.js'
import { pass, timeOnce } from '../support/timing.js'
import { loadSet } from '../workloads/sets.js'

/**
 * What a new process pays after its imports. The first verdict counts in both figures, since engines, V8 among them,
 * put off compiling until then.
 */
export async function measure({ engine, set }) {
  const { compileIs } = await loadValidator(engine)
  const { schema, formats, valid, invalid } = loadSet(set)
  const documents = valid()
  const [first, ...others] = documents

  const { result: is, time: compileTime } = timeOnce(() =>
    compiling(() => compileIs(schema, { formats })),
  )
  const verdictTime = timeOnce(() => is(first)).time
  const peak = peakMemory()
  const rest = timeOnce(() => pass((document) => (is(document) ? 1 : 0), others))

  checkVerdicts(is, documents, true)
  checkVerdicts(is, invalid(), false)
  return { firstVerdict: compileTime + verdictTime, firstPass: verdictTime + rest.time, peak }
}
