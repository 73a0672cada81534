import { isDeepStrictEqual } from 'node:util'

/** Throws unless `is` returns the verdict `expected` for every document. */
export function checkVerdicts(is, documents, expected) {
  const wrong = documents.filter((document) => is(document) !== expected).length
  if (wrong === 0) return
  throw new Error(
    expected
      ? `rejects ${wrong} of ${documents.length} valid documents`
      : `accepts ${wrong} of ${documents.length} invalid documents`,
  )
}

// Engines differ on whether to escape ' / = and `, but each of & < > and " must stay an entity.
const requiredEntities = { 34: '&quot;', 38: '&amp;', 60: '&lt;', 62: '&gt;' }

function respellEntities(html) {
  return html.replaceAll('&apos;', "'").replace(/&#(x[\da-f]+|\d+);/gi, (_, digits) => {
    const code = Number(`0${digits}`)
    return requiredEntities[code] ?? String.fromCodePoint(code)
  })
}

/** Throws unless `output` is `expected`, up to the spelling of entities where it is `escaped`. */
export function checkOutput(output, expected, escaped) {
  const actual = escaped ? respellEntities(output) : output
  if (actual === expected) return
  let at = 0
  while (actual[at] === expected[at]) at++
  const excerpt = (text) => JSON.stringify(text.slice(Math.max(0, at - 15), at + 25))
  throw new Error(`renders ${excerpt(actual)} in place of ${excerpt(expected)}`)
}

/** Throws unless `actual` is the JSON value `expected`. The order of keys does not matter. */
export function checkValue(actual, expected) {
  if (isDeepStrictEqual(actual, expected)) return
  throw new Error(`returns another value for ${JSON.stringify(expected).slice(0, 60)}`)
}

/** Calls `compile`, and marks any error as a compile error. */
export function compiling(compile) {
  try {
    return compile()
  } catch (cause) {
    throw new Error(`cannot compile: ${cause.message}`, { cause })
  }
}
