import { startValidator } from '../engines/startup.js'
import { checkVerdicts } from '../support/checks.js'
import { peakMemory } from '../support/memory.js'
import { loadSet } from '../workloads/sets.js'

/** Time from the first import of a new process to its first verdict, and the memory it took. */
export async function measure({ engine, set }) {
  const { schema, valid, invalid } = loadSet(set)
  const documents = valid(20)

  const start = performance.now()
  const is = await startValidator[engine](schema, set)
  is(documents[0])
  const value = performance.now() - start
  const peak = peakMemory()

  checkVerdicts(is, documents, true)
  checkVerdicts(is, invalid(20), false)
  return { value, peak }
}
