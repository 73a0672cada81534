import { schemaToModule, templateToModule } from 'precast/compiler'
import { importBundle, measureBundle } from '../support/bundle.js'
import { checkOutput, checkVerdicts } from '../support/checks.js'
import { greeting, threeFields } from '../workloads/smallest.js'

const bundles = {
  async 'three-fields'() {
    const bundle = await measureBundle(schemaToModule(threeFields).code, ['is'])
    const { is } = await importBundle(bundle)
    checkVerdicts(is, [{ id: 1, name: 'Ada', admin: true }], true)
    checkVerdicts(
      is,
      [{ id: 1 }, { id: 1.5, name: 'Ada' }, { id: 1, name: 'Ada', admin: 1 }],
      false,
    )
    return bundle
  },
  async greeting() {
    const bundle = await measureBundle(templateToModule(greeting).code, ['default'])
    const { default: render } = await importBundle(bundle)
    checkOutput(render({ name: 'Ada' }), 'Hello Ada', false)
    return bundle
  },
}

/** Sizes of the bundle for a minimal schema or template. */
export async function measure({ set }) {
  const { minified, gzipped } = await bundles[set]()
  return { minified, gzipped }
}
