import { loadBuilder } from '../engines/index.js'
import { checkVerdicts } from '../support/checks.js'
import { peakMemory } from '../support/memory.js'
import { loadSet } from '../workloads/sets.js'

/** Time from the first import of a new process to the source of a module, and its peak memory. */
export async function measure({ engine, set }) {
  const { schema, valid, invalid } = loadSet(set)

  const start = performance.now()
  const { toModule } = await loadBuilder(engine)
  const code = toModule(schema)
  const value = performance.now() - start
  const peak = peakMemory()

  // The bundler is imported only now, so that it does not count towards the peak.
  const { importBundle, measureBundle } = await import('../support/bundle.js')
  const name = engine === 'precast' ? 'is' : 'validate'
  const { [name]: is } = await importBundle(await measureBundle(code, [name]))
  checkVerdicts(is, valid(), true)
  checkVerdicts(is, invalid(), false)
  return { value, peak }
}
