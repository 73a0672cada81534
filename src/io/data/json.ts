import { CompileError, diagnosticAt } from '../../compiler/diagnostics/diagnostic.js'
import type { Source } from '../../compiler/diagnostics/source.js'
import type { Located } from '../../compiler/host.js'
import { once } from '../../compiler/shared/collections.js'
import { createLocator } from '../../json/locate.js'
import { JsonSyntaxError, type ParseOptions, parseJson } from '../../json/parse.js'
import { endOfJsonString } from '../../json/scan.js'

/**
 * With `comments` unset, the text decides. A text that has a comment is JSON with comments, as
 * tsconfig.json is. Any other text is held to JSON's own grammar.
 */
export function parseJsonSource(source: Source, options: ParseOptions): Located {
  const { text } = source
  const locator = once(() => createLocator(text))
  try {
    return { value: parseJson(text, options), locate: (path) => locator()(path) }
  } catch (error) {
    if (!(error instanceof JsonSyntaxError)) throw error
    if (options.comments === undefined && hasComment(text))
      return parseJsonSource(source, { ...options, comments: true })
    throw new CompileError(diagnosticAt('invalid-json', source.span(error.offset), error.reason))
  }
}

function hasComment(text: string): boolean {
  const mark = /"|\/[/*]/g
  for (let found = mark.exec(text); found; found = mark.exec(text)) {
    if (found[0] !== '"') return true
    mark.lastIndex = endOfJsonString(text, found.index)
  }
  return false
}
