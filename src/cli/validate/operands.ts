import { existsSync } from 'node:fs'
import { basename } from 'node:path'
import { shownPath } from '../../io/describe.js'
import { isFile } from '../../io/host.js'

/** The two parts of `user.schema.json#/$defs/name`. A file or a folder may have a `#` in its own name. */
export function splitEntry(operand: string): [path: string, entry?: string] {
  if (existsSync(operand)) return [operand]
  const cuts = Array.from(operand.matchAll(/#/g), ({ index }) => index)
  const cut = cuts.findLast((at) => isFile(operand.slice(0, at)))
  return cut === undefined ? [operand] : [operand.slice(0, cut), operand.slice(cut)]
}

const isNamedSchema = (path: string) => /schema\.(?:jsonc?|ya?ml)$/i.test(path)

/** A schema is rightly the data of a meta-schema, which shows itself by its name or by what it builds on. */
const mayBeMeta = (path: string, text: string) =>
  /\bmeta\b/i.test(basename(path)) || /json-schema\.org|\$vocabulary/.test(text)

/** Nearly any data is a schema that accepts everything, so operands in the wrong order would pass for valid. */
export function swapWarning(
  schemaPath: string,
  text: string,
  dataPaths: string[],
): object | undefined {
  const meant = dataPaths.find(isNamedSchema)
  if (meant === undefined || isNamedSchema(schemaPath) || mayBeMeta(schemaPath, text))
    return undefined
  const [schema, data] = [schemaPath, meant].map(shownPath)
  return {
    code: 'swapped-operands',
    reason: `'${schema}' is taken for the schema, and '${data}' for data`,
    hint: `the schema comes first: did you mean 'precast validate ${data} ${schema}'?`,
  }
}
