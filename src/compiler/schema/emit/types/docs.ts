import { stringifyJson } from '../../../../json/stringify.js'
import { own } from '../../../../runtime/values.js'
import { pascalCase } from '../../../codegen/type-names.js'
import { jsDoc } from '../../../codegen/type-text.js'
import type { Schema } from '../../ir.js'

const LONGEST_DEFAULT = 200

/** The JSDoc of the property or type `name`. Each part comes from the first schema that has it. */
export function documentation(schemas: Schema[], name: string): string {
  const values = (keyword: string) => schemas.map(({ keywords }) => own(keywords, keyword))
  const text = (keyword: string) => values(keyword).find((value) => typeof value === 'string')
  const title = text('title') ?? ''
  const repeatsName = pascalCase(title).toLowerCase() === pascalCase(name).toLowerCase()
  const tags: [string, string][] = []
  const fallback = defaultText(values('default').find((value) => value !== undefined))
  if (fallback) tags.push(['default', fallback])
  // Editors read `deprecationMessage`, so many schemas of configuration files use it.
  const reason = text('deprecationMessage') ?? text('deprecated')
  if (reason !== undefined || values('deprecated').includes(true))
    tags.push(['deprecated', reason ?? ''])
  return jsDoc(text('description') ?? (repeatsName ? '' : title), tags)
}

function defaultText(value: unknown): string | undefined {
  if (value === undefined) return undefined
  try {
    const text = stringifyJson(value)
    return text.length <= LONGEST_DEFAULT ? text : undefined
  } catch {
    // A `default` beside a `$ref` in an old draft was never checked, and may not be JSON.
    return undefined
  }
}
