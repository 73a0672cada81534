import { fileURLToPath } from 'node:url'
import { CompileError } from '../compiler/diagnostics/diagnostic.js'
import { didYouMean } from '../compiler/diagnostics/suggest.js'
import { compileSchema } from '../index.js'
import { get, parsePointer } from '../json/pointer.js'
import type { SchemaError } from '../runtime/schema/errors.js'
import type { Data } from './data.js'
import { diagnoseData } from './data-faults.js'
import { readText } from './text.js'

/** Holds a config to the schema that the package ships for editors. */
export function checkConfig(data: Data, path: string): void {
  const schema = JSON.parse(readText(fileURLToPath(new URL('../../../schemas/config.schema.json', import.meta.url))))
  const result = compileSchema(schema).validate(data.value)
  const [first, ...others] = (result.valid ? [] : result.errors).map((error) => ({
    ...diagnoseData(error, data, path, suggestion(error, schema)),
    code: 'invalid-config',
  }))
  if (first) throw new CompileError(first, others)
}

function suggestion({ keyword, instanceLocation }: SchemaError, schema: unknown): string | undefined {
  if (keyword !== 'additionalProperties') return undefined
  const path = parsePointer(instanceLocation)
  const siblings = get(schema, path.flatMap((token) => ['properties', token]).slice(0, -1), {})
  return didYouMean(path.at(-1) ?? '', Object.keys(siblings as object))
}
