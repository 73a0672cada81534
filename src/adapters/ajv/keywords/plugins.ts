import { entry } from '../../../compiler/shared/collections.js'
import { unescapeToken } from '../../../json/pointer.js'
import type { JsonObject } from '../../../runtime/values.js'
import { sequence } from '../sequence.js'
import { follow, type Site } from '../site.js'
import type { AddedKeywordDefinition, FormatDefinition } from '../types.js'
import { attempt, type Step } from '../walk.js'
import { planAssertion, planTest } from './assertions.js'
import { planErrorMessage } from './error-message.js'

// The keywords that ajv-formats, ajv-errors and ajv-keywords define by generating code. The plugin
// still supplies each keyword's types and meta-schema, and its other keywords need nothing here.

type Plan = (site: Site, definition: AddedKeywordDefinition) => Step | undefined

function planPredicate(site: Site, test: (value: never) => boolean): Step {
  const types = site.dataType ? [site.dataType] : []
  site.defineTest((value) => !site.fits(value, types) || test(value))
  return planTest(site, test, [{}, `must pass "${site.keyword}" keyword validation`])
}

const formatLimit =
  (comparison: string, isBeyond: (order: number) => boolean): Plan =>
  (site) => {
    const { keyword, schema, options, dynamicValue } = site
    if (!options.validateFormats) return undefined
    const { formats } = site.context.planner.ajv
    const comparerOf = (name: unknown) =>
      (formats[name as string] as FormatDefinition<string> | undefined)?.compare
    const planFor = (compare: ReturnType<typeof comparerOf>) => {
      const test = (text: string, limit: string) =>
        !!compare && !isBeyond(compare(text, limit) ?? NaN)
      return planAssertion(site, ['string'], test, (limit) => [
        { comparison, limit },
        `should be ${comparison} ${limit}`,
      ])
    }
    const { format } = schema.keywords
    if (typeof format !== 'string') {
      const formatAt = site.pointer((format as JsonObject).$data as string)
      schema.isOpaque = true
      return (place, walk) => planFor(comparerOf(formatAt(place, walk)))(place, walk)
    }
    if (!formats[format] || formats[format] === true) return undefined
    const compare = comparerOf(format)
    if (!compare)
      throw new Error(`"${keyword}": format "${format}" does not define "compare" function`)
    const limit = site.value as string
    if (!dynamicValue)
      site.defineTest((text) => typeof text !== 'string' || !isBeyond(compare(text, limit) ?? NaN))
    return planFor(compare)
  }

function planRegExp(site: Site): Step {
  const given = site.value as string | { pattern: string; flags?: string }
  const [, source, flags = site.options.unicodeRegExp ? 'u' : ''] =
    typeof given === 'string'
      ? (/^\/(.*)\/([gimuy]*)$/.exec(given) ?? [])
      : [undefined, given.pattern, given.flags]
  if (source === undefined) throw new Error('cannot parse string into RegExp')
  const pattern = new RegExp(source, flags)
  return planPredicate(site, (text: string) => text.search(pattern) >= 0)
}

function planDeepRequired(site: Site): Step {
  const paths = (site.value as string[]).map((pointer) => {
    if (pointer === '') throw new Error('empty JSON pointer not allowed')
    return pointer.split('/').slice(1).map(unescapeToken)
  })
  return planPredicate(site, (object) => paths.every((path) => follow(object, path) !== undefined))
}

function planPatternRequired(site: Site): Step {
  const { reader } = site.context.planner
  const patterns = site.value as string[]
  const matchers = patterns.map((source) => reader.matcherOf(reader.pattern(source)))
  site.schema.isOpaque = true
  const steps = patterns.map((missingPattern, i): Step => {
    const message = `should have property matching pattern '${missingPattern}'`
    // The plugin reports every pattern from the first missing one on.
    const soFar = matchers.slice(0, i + 1)
    return (place, walk) => {
      const keys = site.keysOf(place.value)
      return soFar.every((matcher) => keys.some((key) => matcher.test(key)))
        ? undefined
        : site.report(place, walk, { missingPattern }, message)
    }
  })
  return sequence(steps, site.context.allErrors)
}

const TRANSFORMS: Record<string, (text: string) => string> = {
  trim: (text) => text.trim(),
  trimStart: (text) => text.trimStart(),
  trimLeft: (text) => text.trimStart(),
  trimEnd: (text) => text.trimEnd(),
  trimRight: (text) => text.trimEnd(),
  toLowerCase: (text) => text.toLowerCase(),
  toUpperCase: (text) => text.toUpperCase(),
}

function toEnumCase(values: unknown): (text: string) => string {
  if (!Array.isArray(values)) throw new Error('transform: "toEnumCase" requires "enum"')
  const texts = values.filter((value) => typeof value === 'string')
  const spellings = new Map(texts.map((text) => [text.toLowerCase(), text]))
  if (spellings.size < texts.length)
    throw new Error('transform: "toEnumCase" requires all lowercased "enum" values to be unique')
  return (text) => spellings.get(text.toLowerCase()) ?? text
}

function planTransform({ schema, value }: Site): Step {
  const transforms = (value as string[]).map((name) => {
    const found = name === 'toEnumCase' ? toEnumCase(schema.keywords.enum) : entry(TRANSFORMS, name)
    if (!found) throw new Error(`transform: unknown transformation ${name}`)
    return found
  })
  schema.isOpaque = true
  return (place) => {
    if (typeof place.value === 'string' && place.parent)
      place.replace(transforms.reduce((text, transform) => transform(text), place.value))
    return undefined
  }
}

const planSelect: Plan = (site, { schemaType }) => {
  const { node, scope, keywords } = site.schema
  const { reader } = site.context.planner
  site.schema.isOpaque = true
  const names = Object.keys(keywords.selectCases as JsonObject)
  // Whichever case fails, the plugin's error names the last.
  const failingCase = keywords.selectDefault === undefined ? names.at(-1) : undefined
  const fail: Step = (place, walk) =>
    failingCase
      ? site.report(place, walk, { failingCase }, `should match case "${failingCase}" schema`)
      : site.report(place, walk, { failingDefault: true }, 'should match default case schema')
  const planCase = (name?: string): Step => {
    const keyword = name === undefined ? 'selectDefault' : 'selectCases'
    const target = name === undefined ? node.at(keyword) : node.at(keyword).at(name)
    const step = site.inPlace(reader.schemaAt(target, scope), site.pathTo(name, keyword))
    return (place, walk, evaluated) =>
      attempt(
        step,
        place,
        walk,
        evaluated,
        (passed) => passed || walk.hasReturned || fail(place, walk),
      )
  }
  const [cases, otherwise] = [new Map(names.map((name) => [name, planCase(name)])), planCase()]
  return site.withValue(schemaType, (value, ...at) =>
    (cases.get(String(value)) ?? otherwise)(...at),
  )
}

export const PLUGIN_KEYWORDS: Record<string, Plan> = {
  formatMaximum: formatLimit('<=', (order) => order > 0),
  formatMinimum: formatLimit('>=', (order) => order < 0),
  formatExclusiveMaximum: formatLimit('<', (order) => order >= 0),
  formatExclusiveMinimum: formatLimit('>', (order) => order <= 0),
  errorMessage: planErrorMessage,
  typeof: (site) => planPredicate(site, (value) => [site.value].flat().includes(typeof value)),
  regexp: planRegExp,
  deepRequired: planDeepRequired,
  patternRequired: planPatternRequired,
  transform: planTransform,
  select: planSelect,
}
