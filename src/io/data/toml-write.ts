import { isJsonObject, type JsonObject, jsonEntries } from '../../json/members.js'
import { stringifyJson } from '../../json/stringify.js'

/** Writes JSON data that has no null. Objects become `[tables]` and `[[arrays of tables]]`. */
export function stringifyToml(root: JsonObject): string {
  const sections: string[] = []

  function writeTable(table: JsonObject, path: string, header: string): void {
    const entries = jsonEntries(table)
    const nested = entries.filter(([, value]) => isJsonObject(value) || isArrayOfTables(value))
    // A key that follows a header belongs to that header's table, so plain values come first.
    const lines = entries
      .filter(([, value]) => !isJsonObject(value) && !isArrayOfTables(value))
      .map((entry) => `${pairText(entry)}\n`)
    const isImplied = lines.length === 0 && nested.length > 0 && !header.startsWith('[[')
    if (!isImplied) sections.push(header + lines.join(''))
    for (const [key, value] of nested) {
      const name = path + keyText(key)
      if (isJsonObject(value)) writeTable(value, `${name}.`, `[${name}]\n`)
      else for (const item of value as JsonObject[]) writeTable(item, `${name}.`, `[[${name}]]\n`)
    }
  }

  writeTable(root, '', '')
  return sections.join('\n')
}

const isArrayOfTables = (value: unknown) =>
  Array.isArray(value) && value.length > 0 && value.every(isJsonObject)

const pairText = ([key, value]: [string, unknown]) => `${keyText(key)} = ${valueText(value)}`

const keyText = (key: string) => (/^[\w-]+$/.test(key) ? key : valueText(key))

function valueText(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(valueText).join(', ')}]`
  if (isJsonObject(value)) {
    const pairs = jsonEntries(value).map(pairText)
    return pairs.length > 0 ? `{ ${pairs.join(', ')} }` : '{}'
  }
  if (typeof value === 'number' && !Number.isFinite(value))
    return String(value).toLowerCase().replace('inity', '')
  // Other scalars are written as in JSON, except that TOML also escapes DEL.
  return stringifyJson(value).replaceAll('\x7f', '\\u007f')
}
