import { schemaToModule } from 'precast/compiler'
import { importBundle, measureBundle } from '../bundle.js'
import { checkVerdicts, compiling } from '../support/checks.js'
import { peakMemory } from '../support/memory.js'
import { timeOnce } from '../support/timing.js'
import { loadSet } from '../workloads/sets.js'

/** Time and peak memory for precast to write a whole module, in a new process. */
export async function measure({ set }) {
  const { schema, valid, invalid } = loadSet(set)
  const { result: code, time } = timeOnce(() =>
    compiling(() => schemaToModule(schema, { assertFormats: false }).code),
  )
  const peak = peakMemory()
  const { is } = await importBundle(await measureBundle(code, ['is']))
  checkVerdicts(is, valid(), true)
  checkVerdicts(is, invalid(), false)
  return { time, peak }
}
