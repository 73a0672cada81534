import { isObject } from '../../../../runtime/values.js'
import { fail } from '../../../diagnostics/diagnostic.js'
import { nearest } from '../../../diagnostics/suggest.js'
import { constant } from '../constant.js'
import type { Reading } from '../reading.js'
import type { Site } from '../site.js'
import { splitFragment } from '../uri.js'
import type { KeywordDefinition, Keywords } from './keyword.js'

function target(reading: Reading, site: Site): Site {
  const reference = reading.string(site)
  const found = reading.reader.registry.resolve(reference, reading.schema.site)
  return found ?? fail('unresolved-reference', site.span(), [reference], wayOut(reading, reference))
}

function wayOut({ reader, schema }: Reading, reference: string): string | undefined {
  const [uri] = splitFragment(reference)
  if (!reader.registry.resolve(uri, schema.site)) {
    return /^https?:/.test(uri)
      ? "nothing is fetched: give it in the option 'schemas' or 'load'"
      : 'there is no such file or schema'
  }
  const cut = reference.lastIndexOf('/')
  const holder =
    cut > uri.length
      ? reader.registry.resolve(reference.slice(0, cut), schema.site)?.value
      : undefined
  const meant = isObject(holder)
    ? nearest(reference.slice(cut + 1), Object.keys(holder))
    : undefined
  return meant && `did you mean '${reference.slice(0, cut + 1)}${meant}'?`
}

function refer(reading: Reading, site: Site, to: Site): void {
  const { reader, scope, hops } = reading
  const { nesting } = reader.registry.limits
  // Found here, a chain that is too long need not be read to its end.
  if (hops >= nesting)
    fail('limit-exceeded', site.span(), [
      'too many references follow each other',
      nesting,
      'nesting',
    ])
  reading.add({ kind: 'ref', keyword: site.token, schema: reader.schemaAt(to, scope, hops + 1) })
}

/** A reference that lands on a dynamic anchor goes on to the outermost one of that name. */
function readDynamicReference(reading: Reading, site: Site): void {
  const first = target(reading, site)
  const [, name] = splitFragment(site.value as string)
  const isDynamic = first.resource.dynamicAnchors.get(name) === first
  if (isDynamic) reading.reader.dynamicNames.add(name)
  refer(reading, site, (isDynamic && reading.scope.bindings.get(name)) || first)
}

const text: KeywordDefinition = { read: (reading, site) => reading.string(site) }

const anchor: KeywordDefinition = {
  read: (reading, site) =>
    reading.expect(
      site,
      /^[a-z_][\w.:-]*$/i.test(reading.string(site)),
      "a plain name, such as 'item-1'",
    ),
}

/** Both spellings serve in every draft, as they do in the wild. */
const definitions: KeywordDefinition = {
  holds: 'members',
  read: (reading, site) => reading.members(site),
}

export const core: Keywords = {
  $schema: text,
  id: { ...text, until: 4 },
  $id: { ...text, since: 6 },
  $anchor: { ...anchor, since: 2019 },
  $dynamicAnchor: { ...anchor, since: 2020 },
  $recursiveAnchor: { since: 2019, until: 2019, read: (reading, site) => reading.boolean(site) },
  $vocabulary: { since: 2019, read: (reading, site) => reading.members(site) },
  $comment: {},
  $defs: definitions,
  definitions,
  $ref: { read: (reading, site) => refer(reading, site, target(reading, site)) },
  $recursiveRef: { since: 2019, until: 2019, read: readDynamicReference },
  $dynamicRef: { since: 2020, read: readDynamicReference },
  errorMessage: {
    read(reading, site) {
      const { value } = site
      reading.expect(
        site,
        typeof value === 'string' || isObject(value),
        'a message, or an object of messages',
      )
      for (const each of isObject(value) ? reading.members(site) : []) {
        const holdsSeveral = isObject(each.value) || Array.isArray(each.value)
        reading.expect(
          each,
          holdsSeveral || typeof each.value === 'string',
          'a message, or an object of messages',
        )
      }
      reading.schema.messages = constant(reading, site) as string
    },
  },
}
