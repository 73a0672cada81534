import { loadSerializer } from '../engines/index.js'
import { checkValue, compiling } from '../support/checks.js'
import { timeWarm } from '../support/timing.js'
import { loadSet } from '../workloads/sets.js'

/** Warm time to write one value as JSON text. */
export async function measure({ engine, set, mode }) {
  const { compileStringify } = await loadSerializer(engine)
  const { schema, valid } = loadSet(set)
  const stringify = compiling(() => compileStringify(schema))
  const values = valid()
  for (const value of values) checkValue(JSON.parse(stringify(value)), value)
  // Counting the bytes flattens the string, as writing it anywhere would.
  return timeWarm((value) => Buffer.byteLength(stringify(value)), values, mode)
}
