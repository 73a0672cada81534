import { loadSerializer } from '../engines/index.js'
import { checkValue, compiling } from '../support/checks.js'
import { timeWarm } from '../support/timing.js'
import { thenEncode, utf8 } from '../support/utf8.js'
import { loadSet } from '../workloads/sets.js'

/** Warm time to write one value as the UTF-8 bytes of its JSON text. */
export async function measure({ engine, set, mode }) {
  const { compileEncode, compileStringify } = await loadSerializer(engine)
  const { schema, valid } = loadSet(set)
  const encode = compiling(() => compileEncode?.(schema) ?? thenEncode(compileStringify(schema)))
  const values = valid()
  // All results are made before any is checked, which would expose a buffer that is used twice.
  const results = values.map((value) => encode(value))
  for (const [index, bytes] of results.entries()) {
    checkValue(JSON.parse(utf8.decode(bytes)), values[index])
  }
  return timeWarm((value) => encode(value).length, values, mode)
}
