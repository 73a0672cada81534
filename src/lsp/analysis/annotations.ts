import type { JsonObject } from '../../runtime/values.js'
import { own } from '../../runtime/values.js'
import type { Completion } from './document.js'

/** What the schemas tell a reader about a value. Each part comes from the first that has it. */
export function annotationsOf(
  schemas: JsonObject[],
): Pick<Completion, 'documentation' | 'isDeprecated'> {
  const values = (keyword: string) => schemas.map((schema) => own(schema, keyword))
  const text = (keyword: string) => values(keyword).find((value) => typeof value === 'string')
  const reason = text('deprecationMessage')
  const isDeprecated = reason !== undefined || values('deprecated').includes(true)
  const paragraphs = [
    text('description') ?? text('title'),
    isDeprecated && `**Deprecated.** ${reason ?? ''}`.trimEnd(),
  ]
  return { documentation: paragraphs.filter(Boolean).join('\n\n') || undefined, isDeprecated }
}
