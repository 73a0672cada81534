import { loadValidator } from '../engines/index.js'
import { checkValue, checkVerdicts, compiling } from '../support/checks.js'
import { timeWarm } from '../support/timing.js'
import { loadSet } from '../workloads/sets.js'

/** What a server does with a validator that cannot parse. */
function parseThenCheck(is, form) {
  const parseText = (text) => {
    const value = JSON.parse(text)
    if (!is(value)) throw new Error('invalid document')
    return value
  }
  return form === 'text' ? parseText : (bytes) => parseText(bytes.toString())
}

/** precast keeps a large integer exact, where `JSON.parse` rounds it. */
function roundBigInts(value) {
  if (typeof value === 'bigint') return Number(value)
  if (typeof value !== 'object' || value === null) return value
  if (Array.isArray(value)) return value.map(roundBigInts)
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, roundBigInts(item)]))
}

function accepts(parse, input) {
  try {
    parse(input)
    return true
  } catch {
    return false
  }
}

/** Warm time to parse and check one document. A set ends in its form: `/text` or `/bytes`. */
export async function measure({ engine, set, mode }) {
  const [, name, form] = /^(.*)\/(text|bytes)$/.exec(set)
  const { compileIs, compileParse } = await loadValidator(engine)
  const { schema, discriminator, texts, invalid } = loadSet(name)
  const parse = compiling(
    () =>
      compileParse?.(schema) ??
      parseThenCheck(compileIs(schema, { formats: false, discriminator }), form),
  )
  // Decoding makes each text a flat string of its own, as it would be on arriving from a socket.
  const toInput = (text) => (form === 'text' ? Buffer.from(text).toString() : Buffer.from(text))
  const inputs = texts().map(toInput)
  for (const input of inputs) {
    const value = parse(input)
    if (compileParse) checkValue(roundBigInts(value), JSON.parse(input))
  }

  // Keeping the latest result stops V8 from optimising away the objects that are built.
  const latest = { value: undefined }
  const parseAndKeep = (input) => {
    latest.value = parse(input)
    return 1
  }
  const result = timeWarm(parseAndKeep, inputs, mode)
  const invalidInputs = invalid(20).map((document) => toInput(JSON.stringify(document)))
  checkVerdicts((input) => accepts(parse, input), invalidInputs, false)
  return result
}
