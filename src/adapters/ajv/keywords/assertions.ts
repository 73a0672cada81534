import { holds } from '../../../compiler/schema/interpret/assertions.js'
import type { RuleOf } from '../../../compiler/schema/ir.js'
import { SchemaNode } from '../../../compiler/schema/parse/schema-node.js'
import { isEqual } from '../../../runtime/schema/equality.js'
import { isMultipleOf } from '../../../runtime/schema/numbers.js'
import { isNumber } from '../../../runtime/schema/types.js'
import { isObject, type JsonObject } from '../../../runtime/values.js'
import { outlined, type Wording } from '../outline.js'
import type { BuiltIn, Site } from '../site.js'
import type { JSONType } from '../types.js'
import { after, type Step } from '../walk.js'

type Test<Argument> = (value: never, argument: Argument) => boolean
type Describe<Argument> = (argument: Argument) => Wording

/** A keyword that tests the value, and always has the same error. */
export function planTest(site: Site, test: (value: never) => unknown, wording: Wording): Step {
  const [params, message] = wording
  return outlined({ kind: 'assertion', site, test, wording }, (place, walk) =>
    test(place.value as never) ? undefined : site.report(place, walk, { ...params }, message),
  )
}

/** A keyword that tests the value against its argument, which `$data` may supply. */
export function planAssertion<Argument>(
  site: Site,
  types: JSONType[],
  test: Test<Argument>,
  describe: Describe<Argument>,
): Step {
  const { dynamicValue } = site
  if (!dynamicValue) {
    const argument = site.value as Argument
    return planTest(site, (value) => test(value, argument), describe(argument))
  }
  return (place, walk) => {
    const argument = dynamicValue(place, walk) as Argument
    if (argument === undefined) return undefined
    if (site.fits(argument, types) && test(place.value as never, argument)) return undefined
    return site.report(place, walk, ...describe(argument))
  }
}

/** The rule of a limit, and the compiler's test for it. With `$data`, the limit comes later. */
function readLimit<Kind extends 'bound' | 'size'>(site: Site) {
  const { schema, keyword, dynamicValue } = site
  const { reader } = site.context.planner
  const placeholder = dynamicValue && new SchemaNode(schema.node.document, 0, schema.node, keyword)
  const rule = reader.read(schema, keyword, placeholder)[0] as RuleOf<'bound' | 'size'>
  const context = { depthLimit: Infinity, stops: false, matcherOf: reader.matcherOf }
  const test: Test<number> = (value, limit) =>
    holds(dynamicValue ? { ...rule, limit } : rule, value, context)
  return { rule: rule as RuleOf<Kind>, test }
}

/** The IR's rules skip `NaN` and the infinities, which without `strictNumbers` are numbers. */
function coverNonFinite(site: Site, test: Test<number>): void {
  if (site.options.strictNumbers || site.schema.keywords.type !== undefined) return
  const argument = site.value as number
  site.defineTest((value) => typeof value !== 'number' || isNumber(value) || test(value, argument))
}

function planBound(site: Site): Step {
  const { rule, test } = readLimit<'bound'>(site)
  const comparison = rule.operator
  coverNonFinite(site, test)
  return planAssertion(site, ['number'], test, (limit) => [
    { comparison, limit },
    `must be ${comparison} ${limit}`,
  ])
}

const ofNumbers = { type: 'number', schemaType: 'number', $data: true } as const

export const bounds: BuiltIn = {
  keyword: ['maximum', 'minimum', 'exclusiveMaximum', 'exclusiveMinimum'],
  ...ofNumbers,
  plan: planBound,
}

export const draft4Bounds: BuiltIn[] = [
  { keyword: ['maximum', 'minimum'], ...ofNumbers, plan: planBound },
  {
    keyword: ['exclusiveMaximum', 'exclusiveMinimum'],
    type: 'number',
    schemaType: 'boolean',
    plan({ keyword, schema }) {
      const limit = keyword.slice('exclusive'.length).toLowerCase()
      if (schema.keywords[limit] !== undefined) return undefined
      throw new Error(`${keyword} can only be used with ${limit}`)
    },
  },
]

export const multipleOf: BuiltIn = {
  keyword: 'multipleOf',
  ...ofNumbers,
  plan(site) {
    const { multipleOfPrecision: digits } = site.options
    const tolerance = Number(`1e-${digits}`)
    const test: Test<number> = (value: number, divisor) => {
      if (divisor === 0 || !isNumber(value) || !isNumber(divisor)) return false
      if (!digits) return isMultipleOf(value, divisor)
      const quotient = Number(value) / divisor
      return Math.abs(Math.round(quotient) - quotient) <= tolerance
    }
    const divisor = site.value as number
    if (!digits && divisor > 0) {
      site.rules()
      coverNonFinite(site, test)
    } else site.defineTest((value) => !site.fits(value, ['number']) || test(value, divisor))
    return planAssertion(site, ['number'], test, (multipleOf) => [
      { multipleOf },
      `must be multiple of ${multipleOf}`,
    ])
  },
}

export const size = (type: JSONType, suffix: string, unit: string): BuiltIn => ({
  keyword: [`max${suffix}`, `min${suffix}`],
  type,
  schemaType: 'number',
  $data: true,
  plan(site) {
    const { rule, test } = readLimit<'size'>(site)
    const countsCodeUnits = type === 'string' && site.options.unicode === false
    if (countsCodeUnits) site.schema.isOpaque = true
    const excess = rule.operator === '<=' ? 'more' : 'fewer'
    return planAssertion<number>(
      site,
      ['number'],
      countsCodeUnits ? (text: string, limit) => test(text.split('') as never, limit) : test,
      (limit) => [{ limit }, `must NOT have ${excess} than ${limit} ${unit}`],
    )
  },
})

export const pattern: BuiltIn = {
  keyword: 'pattern',
  type: 'string',
  schemaType: 'string',
  $data: true,
  plan(site) {
    const { reader } = site.context.planner
    const matcher = site.dynamicValue ? undefined : reader.matcherOf(site.rule('pattern').pattern)
    const test: Test<string> = (text, source) => {
      if (matcher) return matcher.test(text)
      try {
        return site.options.code.regExp(source, reader.pattern(source).flags).test(text)
      } catch {
        // The data gave a pattern that is not valid.
        return false
      }
    }
    return planAssertion(site, ['string'], test, (pattern) => [
      { pattern },
      `must match pattern "${pattern}"`,
    ])
  },
}

/** Like `isEqual`, but it also tells regular expressions apart, as Ajv does. */
export const areEqual = (a: unknown, b: unknown): boolean =>
  isEqual(a, b) && (!(a instanceof RegExp || b instanceof RegExp) || String(a) === String(b))

/** Like `areEqual`, but at every depth, and a property counts even if its value is `undefined`. */
export function areDuplicates(a: unknown, b: unknown): boolean {
  if (a === b) return true
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b) return areEqual(a, b)
  const keys = Object.keys(a)
  if (keys.length !== Object.keys(b).length || Array.isArray(a) !== Array.isArray(b)) return false
  if (keys.length === 0) return areEqual(a, b)
  return keys.every(
    (key) => Object.hasOwn(b, key) && areDuplicates((a as JsonObject)[key], (b as JsonObject)[key]),
  )
}

function isJson(value: unknown): boolean {
  if (Array.isArray(value)) return value.every(isJson)
  if (isObject(value)) return value.constructor === Object && Object.values(value).every(isJson)
  return value === null || isNumber(value) || ['string', 'boolean'].includes(typeof value)
}

/** The IR holds only JSON, and Ajv takes any value, such as a date. */
function readConstants(site: Site): void {
  if (!site.dynamicValue && isJson(site.value)) site.rules()
  else site.schema.isOpaque = true
}

export const constant: BuiltIn = {
  keyword: 'const',
  $data: true,
  plan(site) {
    readConstants(site)
    return planAssertion(site, [], areEqual, (allowedValue) => [
      { allowedValue },
      'must be equal to constant',
    ])
  },
}

const isAllowed = (value: unknown, values: unknown[]) =>
  values.includes(value) ||
  (typeof value !== 'string' && values.some((each) => areEqual(each, value)))

export const enumeration: BuiltIn = {
  keyword: 'enum',
  schemaType: 'array',
  $data: true,
  plan(site) {
    if ((site.value as unknown[]).length === 0) throw new Error('enum must have non-empty array')
    readConstants(site)
    const { dynamicValue } = site
    const describe: Describe<unknown> = (allowedValues) => [
      { allowedValues },
      'must be equal to one of the allowed values',
    ]
    const step = planAssertion(site, ['array'], isAllowed, describe)
    if (!dynamicValue) return step
    // For a `$data` value that is no array, Ajv reports that, and then the usual error too.
    const checkType = site.withValue(['array'], () => undefined)
    return (place, walk) =>
      after(checkType(place, walk), () => walk.hasReturned || step(place, walk))
  },
}
