import { growth } from './growth.js'
import { render } from './render.js'
import { bundleSizes, smallestBundles } from './size.js'
import { firstPass, firstVerdict, hugeSchema } from './start.js'
import { apiRequests, invalidDocuments, validDocuments } from './validation.js'

/** The sections of each part, with the corpus that each needs. */
export const parts = {
  is: [{ measure: validDocuments, corpus: 'real-world' }],
  cold: [{ measure: firstPass, corpus: 'real-world' }],
  errors: [{ measure: invalidDocuments, corpus: 'real-world' }],
  api: [{ measure: apiRequests }],
  compile: [
    { measure: firstVerdict, corpus: 'real-world' },
    { measure: hugeSchema, corpus: 'schemastore' },
  ],
  size: [{ measure: bundleSizes, corpus: 'real-world' }, { measure: smallestBundles }],
  render: [{ measure: render }],
  growth: [{ measure: growth }],
}
