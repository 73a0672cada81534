import standaloneCode from 'ajv/dist/standalone/index.js'
import { createAjv } from '../validators/ajv.js'

export function toModule(schema, { esm = true } = {}) {
  const generate = (unicodeRegExp) => {
    const ajv = createAjv(schema, { unicodeRegExp, code: { source: true, esm } })
    return standaloneCode(ajv, ajv.compile(schema))
  }
  try {
    return generate(true)
  } catch {
    // Some real patterns are valid only without the `u` flag.
    return generate(false)
  }
}
