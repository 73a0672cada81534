import type { RuleOf, Schema } from '../../../compiler/schema/ir.js'
import type { Reader, ReadSchema } from '../reader.js'
import type { BuiltIn, Site } from '../site.js'
import { normalizeId } from '../store.js'
import { after, Place, type Step } from '../walk.js'

// Ajv inlines some references and calls others, and the difference shows. An inlined schema's
// errors have the `$ref` as their `schemaPath`, and a called schema's paths start again at `#`.

const REFERRING = /^\$(?:ref|(?:recursive|dynamic)(?:Ref|Anchor))$/
const references = new WeakMap<object, boolean>()

function hasReferences(value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return false
  const found =
    references.get(value) ??
    Object.entries(value).some(([key, inner]) => REFERRING.test(key) || hasReferences(inner))
  references.set(value, found)
  return found
}

/** The keywords whose values hold no schemas. */
const FLAT = new Set([
  ...['type', 'format', 'pattern', 'uniqueItems', 'multipleOf', 'required', 'enum', 'const'],
  ...['minimum', 'maximum', 'minLength', 'maxLength'],
  ...['minItems', 'maxItems', 'minProperties', 'maxProperties'],
])

/** The size that a numeric `inlineRefs` limits. Ajv counts each character of a listed string. */
function countKeywords(value: unknown): number {
  let count = 0
  for (const [key, inner] of Object.entries(value ?? {})) {
    if (key === '$ref') return Infinity
    count++
    if (typeof inner === 'object' && !FLAT.has(key))
      for (const each of [inner].flat()) count += countKeywords(each)
  }
  return count
}

function isInlined({ node: { value } }: Schema, limit: boolean | number): boolean {
  if (typeof value === 'boolean') return true
  return limit === true ? !hasReferences(value) : limit !== false && countKeywords(value) <= limit
}

/** The target of a schema that is only a `$ref`. */
export function aliasedBy(schema: Schema, reader: Reader): Schema | undefined {
  const { keywords } = schema
  if (typeof keywords.$ref !== 'string') return undefined
  if (Object.keys(keywords).some((name) => name !== '$ref' && reader.isInUse(name)))
    return undefined
  return (reader.read(schema as ReadSchema, '$ref')[0] as RuleOf<'ref'>).schema
}

/**
 * Ajv looks through a definition that is only a `$ref`, unless that names an anchor or its root.
 */
export function throughAliases(start: Schema, reader: Reader): Schema {
  const passed = new Set<Schema>()
  let schema = start
  while (schema.node.parent && !passed.has(schema)) {
    passed.add(schema)
    const next = aliasedBy(schema, reader)
    if (!next || /#[^/]/.test(schema.keywords.$ref as string)) break
    if (!next.node.parent && next.node.document === schema.node.document) break
    schema = next
  }
  return schema
}

function planCall(site: Site, target: Schema): Step {
  const unit = site.context.planner.unitOf(target)
  if (unit.isAsync && !site.context.unit.isAsync)
    throw new Error('async schema referenced by sync schema')
  return (place, walk, evaluated) => {
    // The callee has its own errors, and its own variable for a value that it converts.
    const { errors } = walk
    if (errors.length > 0) walk.errors = []
    const copy = new Place(place.value, place.parent, place.key, place.isDeclared)
    return after(unit.step(copy, walk, evaluated), () => {
      walk.hasReturned = false
      if (walk.errors === errors) return
      for (const error of walk.errors) errors.push(error)
      walk.errors = errors
    })
  }
}

/** Ajv compiles another document before it looks for a part of it, so its mistakes come first. */
function checkOtherDocument({ value, schema: { node }, context: { planner } }: Site): void {
  const reference = value as string
  if (reference.startsWith('#')) return
  const { store } = planner.reader
  const target = store.resolve(reference, node)
  const known = target ?? store.resolve(reference.replace(/#.*/s, ''), node)
  const isWhole = target && !target.parent
  if (known && !isWhole && known.document !== node.document) planner.checkDocumentOf(known)
}

function planReference(site: Site): Step {
  const reference = site.value as string
  const { planner } = site.context
  checkOtherDocument(site)
  const { schema: named } = site.rule('ref')
  const target = throughAliases(named, planner.reader)
  return normalizeId(reference) !== '' && isInlined(target, site.options.inlineRefs)
    ? site.inPlace(target, reference, { dataTypes: [] })
    : planCall(site, target)
}

export const reference: BuiltIn = { keyword: '$ref', schemaType: 'string', plan: planReference }

export const oldIdentifier: BuiltIn = {
  keyword: 'id',
  plan() {
    throw new Error('NOT SUPPORTED: keyword "id", use "$id" for schema ID')
  },
}

const dynamicReference = (keyword: string): BuiltIn => ({
  keyword,
  schemaType: 'string',
  plan(site) {
    const { schema, context, value } = site
    const { reader } = context.planner
    // Ajv never resolves these, so one that names no anchor means the schema that it stands in.
    if (/^#[^/]/.test(value as string) && !reader.store.resolve(value as string, schema.node)) {
      const target = schema.scope.bindings.get((value as string).slice(1))
      const fallback = target ? reader.schemaAt(target, schema.scope) : context.unit.schema
      site.define({ kind: 'ref', keyword, schema: fallback })
    }
    return planCall(site, site.rule('ref').schema)
  },
})

export const dynamicKeywords: BuiltIn[] = [
  { keyword: '$dynamicAnchor', schemaType: 'string' },
  dynamicReference('$dynamicRef'),
  {
    keyword: '$recursiveAnchor',
    schemaType: 'boolean',
    plan: (site) => void (site.value || site.strict('$recursiveAnchor: false is ignored')),
  },
  dynamicReference('$recursiveRef'),
]
