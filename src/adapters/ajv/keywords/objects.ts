import type { PropertiesRule, RuleOf } from '../../../compiler/schema/ir.js'
import type { JsonObject } from '../../../runtime/values.js'
import { outlined, recording, recordingAll, type Wording } from '../outline.js'
import { sequence } from '../sequence.js'
import { type BuiltIn, COMPOSITE, SILENT, Site } from '../site.js'
import { attempt, Place, pass, repeat, type Step } from '../walk.js'
import { SCHEMA } from './combinators.js'

/** Reports the first of `names` that is missing, or with `allErrors` each of them. */
function planPresence(
  site: Site,
  names: readonly string[],
  word: (missing: string) => Wording,
): Step {
  const getters = names.map((name) => site.getter(name))
  return outlined({ kind: 'required', site, names, word }, (place, walk) => {
    for (let i = 0; i < getters.length; i++) {
      if (getters[i]?.(place.value) !== undefined) continue
      site.report(place, walk, ...word(names[i] as string))
      if (!site.context.allErrors) break
    }
    return undefined
  })
}

function planRequired(site: Site): Step {
  const { context, options, schema } = site
  const requireAll = (names: string[]) =>
    planPresence(site, names, (missingProperty) => [
      { missingProperty },
      `must have required property '${missingProperty}'`,
    ])
  if (site.dynamicValue)
    return site.withValue(['array'], (names: string[], ...at) => requireAll(names)(...at))
  const { names } = site.rule('required')
  for (const name of options.strictRequired ? names : []) {
    const isSibling = (schema.keywords.properties as JsonObject | undefined)?.[name] !== undefined
    if (isSibling || context.declared.has(name)) continue
    const path = context.unit.schema.node.resource.uri + context.path
    const message = `required property "${name}" is not defined at "${path}" (strictRequired)`
    site.strict(message, options.strictRequired)
  }
  return requireAll(names)
}

export const required: BuiltIn = {
  keyword: 'required',
  type: 'object',
  schemaType: 'array',
  $data: true,
  plan: planRequired,
}

function planDependency(site: Site, rule: RuleOf<'required' | 'dependent'>): Step {
  const property = rule.trigger as string
  if (rule.kind === 'dependent') {
    if (site.isEmpty(rule.schema)) return pass
    const step = site.inPlace(rule.schema, site.pathTo(property))
    return (place, walk, evaluated) => attempt(step, place, walk, evaluated, () => {})
  }
  const [depsCount, deps] = [rule.names.length, rule.names.join(', ')]
  const noun = depsCount === 1 ? 'property' : 'properties'
  return planPresence(site, rule.names, (missingProperty) => [
    { property, missingProperty, depsCount, deps },
    `must have ${noun} ${deps} when property ${property} is present`,
  ])
}

export const dependencies = (keyword: string): BuiltIn => ({
  keyword,
  type: 'object',
  schemaType: 'object',
  plan(site) {
    const rules = site.rules() as RuleOf<'required' | 'dependent'>[]
    const listsFirst = ['required', 'dependent'].flatMap((kind) =>
      rules.filter((rule) => rule.kind === kind),
    )
    const steps = listsFirst.map((rule): Step => {
      const [trigger, step] = [site.getter(rule.trigger as string), planDependency(site, rule)]
      return (place, walk, evaluated) =>
        trigger(place.value) === undefined ? undefined : step(place, walk, evaluated)
    })
    return sequence(steps, site.context.allErrors)
  },
})

function planPropertyNames(site: Site): Step | undefined {
  const { schema } = site.rule('propertyNames')
  if (site.isEmpty(schema)) return undefined
  const step = site.child(schema, site.pathTo(), {
    ...COMPOSITE,
    isPropertyName: true,
    dataTypes: ['string'],
  })
  return (place, walk) => {
    const keys = site.keysOf(place.value)
    return site.each(walk, keys.length, (i) =>
      attempt(step, new Place(keys[i], place), walk, undefined, (passed) => {
        if (!passed)
          site.report(place, walk, { propertyName: keys[i] }, 'property name must be valid')
      }),
    )
  }
}

type KeyStep = (key: string, ...at: Parameters<Step>) => ReturnType<Step>

/** What happens to each additional property, if anything does. */
function planAdditionalKey(site: Site, { additional }: PropertiesRule): KeyStep | undefined {
  const { removeAdditional } = site.options
  const remove: KeyStep = (key, place) => void Reflect.deleteProperty(place.value as object, key)
  if (removeAdditional === 'all' || (removeAdditional && site.value === false)) return remove
  if (site.value === false)
    return (additionalProperty, place, walk) =>
      site.report(place, walk, { additionalProperty }, 'must NOT have additional properties')
  if (!additional || site.isEmpty(additional)) return undefined
  const removesFailing = removeAdditional === 'failing'
  const step = site.child(additional, site.pathTo(), removesFailing ? SILENT : undefined)
  if (!removesFailing) return (key, place, walk) => step(place.child(key), walk)
  return (key, place, walk) => {
    const count = walk.errors.length
    return attempt(step, place.child(key), walk, undefined, (passed) => {
      walk.keepErrors(count)
      if (!passed) remove(key, place, walk)
    })
  }
}

function planAdditional(site: Site, rule = site.rule('properties')): Step {
  const visit = planAdditionalKey(site, rule)
  const { reader } = site.context.planner
  const matchers = visit ? rule.patterns.map(({ pattern }) => reader.matcherOf(pattern)) : []
  const isAdditional = (key: string) =>
    !rule.named.has(key) && !matchers.some((matcher) => matcher.test(key))
  const record = recordingAll()
  if (!visit) return record
  return outlined({ kind: 'additional', declared: rule.named }, (place, walk, evaluated) => {
    record(place, walk, evaluated)
    const keys = site.keysOf(place.value, isAdditional)
    if (keys.length === 0) return undefined
    return site.each(walk, keys.length, (i) => visit(keys[i] as string, place, walk))
  })
}

function planProperties(site: Site): Step {
  const { context, schema, options } = site
  const rule = site.rule('properties')
  const steps: Step[] = []
  if (options.removeAdditional === 'all' && schema.keywords.additionalProperties === undefined)
    steps.push(planAdditional(new Site('additionalProperties', schema, context), rule))
  for (const name of rule.named.keys()) context.declared.add(name)
  if (options.unevaluated)
    steps.push(
      recording((evaluated) => {
        for (const name of rule.named.keys()) evaluated.keys.add(name)
      }),
    )
  for (const [name, property] of [...rule.named].filter(([, each]) => !site.isEmpty(each))) {
    const [read, step] = [site.getter(name), site.child(property, site.pathTo(name))]
    // Planning a child starts a new set of names, as it does in Ajv.
    context.declared.add(name)
    steps.push(
      outlined({ kind: 'property', site, name, step }, (place, walk) => {
        const value = read(place.value)
        return value === undefined ? undefined : step(new Place(value, place, name, true), walk)
      }),
    )
  }
  return sequence(steps, context.allErrors)
}

function planPatternProperties(site: Site): Step | undefined {
  const { context, options, schema } = site
  const { named, patterns } = site.rule('properties')
  const isEmpty = patterns.map((each) => site.isEmpty(each.schema))
  // Where Ajv records the properties that it evaluates, it goes on after one that fails.
  const records = options.unevaluated && schema.keywords.additionalProperties === undefined
  if (isEmpty.every(Boolean) && !records) return undefined
  const steps = patterns.map(({ pattern, schema: property }, i): Step => {
    const matcher = context.planner.reader.matcherOf(pattern)
    for (const name of options.strictSchema && !options.allowMatchingProperties ? named.keys() : [])
      if (matcher.test(name))
        site.strict(
          `property ${name} matches pattern ${pattern.text} (use allowMatchingProperties)`,
        )
    const step = isEmpty[i] ? pass : site.child(property, site.pathTo(pattern.text))
    return (place, walk, evaluated) => {
      const keys = site.keysOf(place.value, (key) => matcher.test(key))
      if (evaluated) for (const key of keys) evaluated.keys.add(key)
      const visit = (at: number) => step(place.child(keys[at] as string), walk)
      return records
        ? repeat(keys.length, visit, () => walk.hasReturned)
        : site.each(walk, keys.length, visit)
    }
  })
  return sequence(steps, context.allErrors)
}

export const objectApplicators: BuiltIn[] = [
  { keyword: 'propertyNames', type: 'object', schemaType: SCHEMA, plan: planPropertyNames },
  {
    keyword: 'additionalProperties',
    type: 'object',
    schemaType: ['boolean', 'object'],
    plan: planAdditional,
  },
  dependencies('dependencies'),
  { keyword: 'properties', type: 'object', schemaType: 'object', plan: planProperties },
  {
    keyword: 'patternProperties',
    type: 'object',
    schemaType: 'object',
    plan: planPatternProperties,
  },
]

export const unevaluatedProperties: BuiltIn = {
  keyword: 'unevaluatedProperties',
  type: 'object',
  schemaType: ['boolean', 'object'],
  plan(site) {
    const { schema } = site.rule('unevaluated')
    const step = site.value === false ? undefined : site.child(schema, site.pathTo())
    const message = 'must NOT have unevaluated properties'
    return (place, walk, evaluated) => {
      if (!evaluated || evaluated.all) return undefined
      evaluated.all = true
      const keys = site.keysOf(place.value, (key) => !evaluated.keys.has(key))
      return site.each(walk, keys.length, (i) =>
        step
          ? step(place.child(keys[i] as string), walk)
          : site.report(place, walk, { unevaluatedProperty: keys[i] }, message),
      )
    }
  },
}
