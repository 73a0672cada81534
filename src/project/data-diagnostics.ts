import { type Diagnostic, diagnosticAt } from '../compiler/diagnostics/diagnostic.js'
import { Source } from '../compiler/diagnostics/source.js'
import { type Data, spanOf } from '../io/data.js'
import { parsePointer } from '../json/pointer.js'
import type { SchemaError } from '../runtime/schema/errors.js'

/** Locates a validation error in the data file `name`. Binary data gets no code frame. */
export function diagnoseData(
  error: SchemaError,
  data: Data,
  name: string,
  hint = whereIs((data.pointer ?? '') + error.instanceLocation),
): Diagnostic {
  const span = spanOf(data, parsePointer(error.instanceLocation), isAboutKey(error))
  if (span) return diagnosticAt(error.keyword, span, error.message, hint)
  return {
    ...diagnosticAt(error.keyword, new Source(name, '').span(0), error.message, hint),
    frame: '',
  }
}

const whereIs = (pointer: string) => (pointer ? `at ${pointer}` : 'at the root')

const isAboutKey = ({ keyword, keywordLocation }: SchemaError) =>
  /^(?:additionalP|unevaluatedP|p)roperties$/.test(keyword) ||
  /(?<!\/properties)\/propertyNames\b/.test(keywordLocation)
