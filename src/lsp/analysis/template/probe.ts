import { Report } from '../../../compiler/diagnostics/report.js'
import { resolverOf } from '../check.js'
import type { TemplateDocument } from '../document.js'
import type { Cursor } from './cursor.js'
import { dialectOf } from './dialect.js'
import { withRepairs } from './repair.js'
import { sightInInja } from './sight-inja.js'
import { sightInJinja } from './sight-jinja.js'
import type { Sighting } from './sighting.js'
import { findTags, linkOf } from './tags.js'

/** Runs the type checker on a repaired template, and returns what it knows at the cursor. */
export function probe(cursor: Cursor): Sighting[] {
  const { document } = cursor
  const includers = namesSchema(document) ? [] : (document.includers ?? []).filter(namesSchema)
  const viaIncluders = includers.flatMap((includer) =>
    sightings(cursor, (text) => ({
      ...includer,
      openText: (file) => (file === document.options?.filename ? text : includer.openText?.(file)),
    })),
  )
  return viaIncluders.length > 0
    ? viaIncluders
    : sightings(cursor, (text) => ({ ...document, text }))
}

const namesSchema = (document: TemplateDocument) =>
  document.options?.schema !== undefined ||
  findTags(document.text, dialectOf(document)).some((tag) => tag.kind === 'comment' && linkOf(tag))

function sightings(cursor: Cursor, entryWith: (text: string) => TemplateDocument): Sighting[] {
  const { name, isInja } = cursor.dialect
  const found = withRepairs(cursor, (text) => {
    const entry = entryWith(text)
    const options = {
      ...entry.options,
      dialect: name,
      // Without a schema, the checker would skip unused macros and most variables.
      schema: namesSchema(entry) ? entry.options?.schema : true,
      ignoreMissingIncludes: true,
      missing: 'error' as const,
    }
    const resolver = resolverOf({ ...entry, options }, new Report())
    return (isInja ? sightInInja : sightInJinja)(resolver.main(entry.text), resolver)
  })
  return found ?? []
}
