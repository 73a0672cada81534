import { loadBuilder } from '../engines/index.js'
import { importBundle, measureBundle } from '../support/bundle.js'
import { checkVerdicts, compiling } from '../support/checks.js'
import { loadSet } from '../workloads/sets.js'

const uses = {
  precast: { names: ['is'], verdict: (bundle) => bundle.is },
  'precast-validate': {
    names: ['is', 'validate'],
    verdict: (bundle) => (value) => bundle.validate(value).valid,
  },
  ajv: { names: ['validate'], verdict: (bundle) => bundle.validate },
  schemasafe: { names: ['validate'], verdict: (bundle) => bundle.validate },
}

/** Gzipped bytes of a schema's bundle. */
export async function measure({ engine, set }) {
  const { toModule } = await loadBuilder(engine)
  const { schema, valid, invalid } = loadSet(set)
  const { names, verdict } = uses[engine]
  const bundle = await measureBundle(
    compiling(() => toModule(schema)),
    names,
  )
  const is = verdict(await importBundle(bundle))
  checkVerdicts(is, valid(), true)
  checkVerdicts(is, invalid(), false)
  return { value: bundle.gzipped }
}
