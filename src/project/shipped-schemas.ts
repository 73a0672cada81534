import { CompileError } from '../compiler/diagnostics/diagnostic.js'
import { didYouMean } from '../compiler/diagnostics/suggest.js'
import { compileSchema } from '../index.js'
import type { Data } from '../io/data.js'
import { shippedFile } from '../io/package.js'
import { readText } from '../io/text.js'
import { get, parsePointer } from '../json/pointer.js'
import type { SchemaError } from '../runtime/schema/errors.js'
import { diagnoseData } from './data-diagnostics.js'

/**
 * Validates the file at `path` against one of the schemas that the package ships for editors.
 * Every error is reported under `code`.
 */
export function checkShipped(name: string, data: Data, path: string, code: string): void {
  const schema = JSON.parse(readText(shippedFile(`schemas/${name}.schema.json`)))
  const result = compileSchema(schema).validate(data.value)
  const [first, ...others] = (result.valid ? [] : result.errors).map((error) => ({
    ...diagnoseData(error, data, path, suggestion(error, schema)),
    code,
  }))
  if (first) throw new CompileError(first, others)
}

function suggestion(error: SchemaError, schema: unknown): string | undefined {
  const { keyword, instanceLocation, absoluteKeywordLocation } = error
  if (keyword !== 'additionalProperties') return undefined
  const siblings = get(
    schema,
    [...parsePointer(absoluteKeywordLocation.replace(/.*#/, '')).slice(0, -1), 'properties'],
    {},
  )
  return didYouMean(parsePointer(instanceLocation).at(-1) ?? '', Object.keys(siblings as object))
}
