import type { Schema } from '../../../compiler/schema/ir.js'
import { cached } from '../../../compiler/shared/collections.js'
import { canonicalText } from '../../../runtime/schema/equality.js'
import { hasUniqueItems } from '../../../runtime/schema/unique.js'
import { isObject } from '../../../runtime/values.js'
import { outlined, recording, recordingAll, type Wording } from '../outline.js'
import { sequence } from '../sequence.js'
import { type BuiltIn, COMPOSITE, kindReader, kindsOf, type Site } from '../site.js'
import { after, attempt, type Place, pass, repeat, type Step } from '../walk.js'
import { areDuplicates, planTest } from './assertions.js'
import { SCHEMA } from './combinators.js'
import { typesOf } from './type.js'

const lengthOf = (place: Place) => (place.value as unknown[]).length

const tooMany = (limit: number): Wording => [{ limit }, `must NOT have more than ${limit} items`]

function planTuple(site: Site): Step {
  const { prefix, restKeyword } = site.rule('items')
  const { keywords } = site.schema
  const { length } = prefix
  const isClosed = keywords.maxItems === length || keywords[restKeyword] === false
  if (keywords.minItems !== length || !isClosed)
    site.strict(
      `"${site.keyword}" is ${length}-tuple, but minItems or maxItems/${restKeyword} ` +
        `are not specified or different at path "${site.context.path}"`,
      site.options.strictTuples,
    )
  const record = recording((evaluated) => {
    evaluated.prefix = Math.max(evaluated.prefix, length)
  })
  const steps = prefix.map((item, i): Step => {
    if (site.isEmpty(item)) return pass
    const step = site.child(item, site.pathTo(i))
    return (place, walk) => (i < lengthOf(place) ? step(place.child(i), walk) : undefined)
  })
  return sequence([record, ...steps], site.context.allErrors)
}

/** The items after a tuple, or all items if there is no tuple. */
function planRest(site: Site, followsTuple: boolean): Step {
  const { prefix, rest } = site.rule('items')
  const from = prefix.length
  const record = recordingAll()
  const afterRecord = (step: Step) => sequence([record, step], site.context.allErrors)
  if (followsTuple && site.value === false)
    return afterRecord(planTest(site, (list: unknown[]) => list.length <= from, tooMany(from)))
  if (site.isEmpty(rest as Schema)) return record
  const step = site.child(rest as Schema, site.pathTo())
  return afterRecord(
    outlined({ kind: 'items', site, from, step }, (place, walk) =>
      site.each(walk, lengthOf(place), (i) => step(place.child(i), walk), from),
    ),
  )
}

export const itemsBefore2020: BuiltIn[] = [
  {
    keyword: 'additionalItems',
    type: 'array',
    schemaType: ['boolean', 'object'],
    plan(site) {
      const { schema, context } = site
      if (!Array.isArray(schema.keywords.items))
        return void site.strict(
          '"additionalItems" is ignored when "items" is not an array of schemas',
        )
      context.planner.reader.read(schema, 'items')
      return planRest(site, true)
    },
  },
  {
    keyword: 'items',
    type: 'array',
    schemaType: ['object', 'array', 'boolean'],
    plan: (site) => (Array.isArray(site.value) ? planTuple(site) : planRest(site, false)),
  },
]

export const itemsFrom2020: BuiltIn[] = [
  { keyword: 'prefixItems', type: 'array', schemaType: 'array', plan: planTuple },
  {
    keyword: 'items',
    type: 'array',
    schemaType: SCHEMA,
    plan: (site) => planRest(site, site.schema.keywords.prefixItems !== undefined),
  },
]

function planContains(site: Site): Step {
  const { schema, min, max, evaluates } = site.rule('contains')
  const hasMax = max !== Infinity
  const isIgnored = min === 0 && !hasMax
  if (isIgnored) site.strict('"minContains" == 0 without "maxContains": "contains" keyword ignored')
  const fail: Step = (place, walk) =>
    site.report(
      place,
      walk,
      hasMax ? { minContains: min, maxContains: max } : { minContains: min },
      `must contain at least ${min}${hasMax ? ` and no more than ${max}` : ''} valid item(s)`,
    )
  if (min > max) {
    site.strict('"minContains" > "maxContains" is always invalid')
    return fail
  }
  // Ajv skips a `contains` that cannot fail, but it still evaluates items.
  const planner = isIgnored ? site.context.planner.quiet : site.context.planner
  const step = planner.isEmpty(schema, site.options)
    ? pass
    : site.child(schema, site.pathTo(), { ...COMPOSITE, planner })
  return (place, walk, evaluated) => {
    const count = walk.errors.length
    const matched = evaluates ? evaluated?.keys : undefined
    let matches = 0
    const tryItem = (i: number) =>
      attempt(step, place.child(i), walk, undefined, (passed) => {
        if (!passed) return
        matches++
        matched?.add(i)
      })
    const isDecided = () => (hasMax ? matches > max : matches >= min && !matched)
    return after(repeat(lengthOf(place), tryItem, isDecided), () => {
      const isValid = matches >= min && matches <= max
      // An error that ends the validation comes without those of the items.
      if (isValid || site.isFinal) walk.keepErrors(count)
      if (!isValid) fail(place, walk)
    })
  }
}

export const contains: BuiltIn = {
  keyword: 'contains',
  type: 'array',
  schemaType: SCHEMA,
  plan: planContains,
}

export const containsLimits: BuiltIn = {
  keyword: ['maxContains', 'minContains'],
  type: 'array',
  schemaType: 'number',
  plan: (site) =>
    void (
      site.schema.keywords.contains ??
      site.strict(`"${site.keyword}" without "contains" is ignored`)
    ),
}

/** Each item that equals an earlier one, with the nearest such one, as `[earlier, later]`. */
function repetitions(items: readonly unknown[]): [number, number][] {
  const indexes = new Map<string, number[]>()
  const pairs: [number, number][] = []
  for (const [i, item] of items.entries()) {
    const similar = cached(indexes, canonicalText(item), () => [])
    const earlier = similar.findLast((j) => areDuplicates(items[j], item))
    if (earlier !== undefined) pairs.push([earlier, i])
    similar.push(i)
  }
  return pairs
}

function planUniqueItems(site: Site): Step | undefined {
  if (!site.value) return undefined
  if (!site.dynamicValue) site.rules()
  const { items, prefixItems } = site.schema.keywords
  const types = isObject(items) ? typesOf(items) : []
  const areScalars = types.length > 0 && !types.includes('object') && !types.includes('array')
  const [kinds, kindOf] = [kindsOf(types), kindReader(site.options)]
  const tupleLength =
    Array.isArray(prefixItems) && site.context.planner.reader.isInUse('prefixItems')
      ? prefixItems.length
      : 0

  // Ajv searches from the end, in one way for items that are declared scalar and another for the
  // rest.
  function reportedPair(list: unknown[]): { i: number; j: number } | undefined {
    const pairs = repetitions(list)
    if (!areScalars) {
      const [j, i] = pairs.at(-1) ?? []
      return i === undefined || j === undefined ? undefined : { i, j }
    }
    // An item of the wrong type already has an error.
    const typed = pairs.filter(([i, j]) => kindOf(list[i]) & kinds || j < tupleLength)
    const [i, j] = typed.sort(([a], [b]) => b - a)[0] ?? []
    return i === undefined || j === undefined ? undefined : { i, j }
  }
  const step = site.withValue(['boolean'], (isOn: boolean, place, walk) => {
    const list = place.value as unknown[]
    const pair = isOn && !hasUniqueItems(list, Infinity) && reportedPair(list)
    if (!pair) return undefined
    const message = `must NOT have duplicate items (items ## ${pair.j} and ${pair.i} are identical)`
    return site.report(place, walk, pair, message)
  })
  return outlined({ kind: 'rules', site }, step)
}

export const uniqueItems: BuiltIn = {
  keyword: 'uniqueItems',
  type: 'array',
  schemaType: 'boolean',
  $data: true,
  plan: planUniqueItems,
}

export const unevaluatedItems: BuiltIn = {
  keyword: 'unevaluatedItems',
  type: 'array',
  schemaType: ['boolean', 'object'],
  plan(site) {
    const { schema } = site.rule('unevaluated')
    const step = site.value === false ? undefined : site.child(schema, site.pathTo())
    return (place, walk, evaluated) => {
      if (!evaluated || evaluated.all) return undefined
      evaluated.all = true
      const { prefix, keys } = evaluated
      const left = [...(place.value as unknown[]).keys()].filter((i) => i >= prefix && !keys.has(i))
      if (step)
        return site.each(walk, left.length, (i) => step(place.child(left[i] as number), walk))
      return left.length > 0 ? site.report(place, walk, ...tooMany(prefix)) : undefined
    }
  },
}
