import type { Schema, UnionRule } from '../../../compiler/schema/ir.js'
import { groupBy } from '../../../compiler/shared/collections.js'
import { isObject, type JsonObject } from '../../../runtime/values.js'
import { outlined } from '../outline.js'
import { sequence } from '../sequence.js'
import { type BuiltIn, COMPOSITE, SILENT, type Site } from '../site.js'
import { after, attempt, pass, repeat, type Step } from '../walk.js'
import { aliasedBy, throughAliases } from './references.js'

export const SCHEMA: BuiltIn['schemaType'] = ['object', 'boolean']

function planNot(site: Site): Step {
  const { schema } = site.rule('not')
  const step = site.isEmpty(schema) ? pass : site.inPlace(schema, site.pathTo(), SILENT)
  return (place, walk) => {
    const count = walk.errors.length
    return attempt(step, place, walk, undefined, (passed) =>
      passed ? site.report(place, walk, {}, 'must NOT be valid') : walk.keepErrors(count),
    )
  }
}

function planAnyOf(site: Site): Step | undefined {
  const { branches } = site.rule('union')
  // From draft 2019-09 on every branch runs, because each may evaluate properties.
  const runsAll = Boolean(site.options.unevaluated)
  if (branches.some((branch) => site.isEmpty(branch)) && !runsAll) return undefined
  const steps = branches.map((branch, i) => site.inPlace(branch, site.pathTo(i), COMPOSITE))
  const message = 'must match a schema in anyOf'
  const outline = { kind: 'anyOf', site, branches: steps, runsAll, message } as const
  return outlined(outline, (place, walk, evaluated) => {
    const count = walk.errors.length
    let isValid = false
    const tryBranch = (i: number) =>
      attempt(steps[i] as Step, place, walk, evaluated, (passed) => {
        isValid ||= passed
      })
    return after(
      repeat(steps.length, tryBranch, () => isValid && !runsAll),
      () => (isValid ? walk.keepErrors(count) : site.report(place, walk, {}, message)),
    )
  })
}

function planOneOf(site: Site): Step | undefined {
  if (site.options.discriminator && site.schema.keywords.discriminator) return undefined
  const steps = site
    .rule('union')
    .branches.map((branch, i) =>
      site.isEmpty(branch) ? pass : site.inPlace(branch, site.pathTo(i), COMPOSITE),
    )
  const message = 'must match exactly one schema in oneOf'
  return outlined({ kind: 'oneOf', site, branches: steps, message }, (place, walk, evaluated) => {
    const count = walk.errors.length
    const passing: number[] = []
    const tryBranch = (i: number) =>
      attempt(
        steps[i] as Step,
        place,
        walk,
        passing.length === 0 ? evaluated : undefined,
        (passed) => passed && passing.push(i),
      )
    return after(
      repeat(steps.length, tryBranch, () => passing.length > 1),
      () => {
        if (passing.length === 1) return walk.keepErrors(count)
        const params = { passingSchemas: passing.length > 0 ? passing : null }
        return site.report(place, walk, params, message)
      },
    )
  })
}

const planAllOf = (site: Site): Step =>
  sequence(
    site
      .rule('allOf')
      .branches.map((branch, i) =>
        site.isEmpty(branch) ? undefined : site.inPlace(branch, site.pathTo(i)),
      ),
    site.context.allErrors,
  )

function planIf(site: Site): Step | undefined {
  const { test, consequent, alternate } = site.rule('if')
  if (!consequent && !alternate) site.strict('"if" without "then" and "else" is ignored')
  const clauses = [consequent, alternate].map((each) => (each && !site.isEmpty(each) ? each : null))
  // A lone `if` still evaluates properties.
  const isLone = clauses.every((each) => !each)
  if (isLone && !site.options.unevaluated) return undefined
  // Ajv skips a lone `if`, so strict mode has nothing to say of its content.
  const planner = isLone ? site.context.planner.quiet : site.context.planner
  const condition = site.inPlace(test, site.pathTo(), { ...SILENT, planner })
  const [then, otherwise] = ['then', 'else'].map((failingKeyword, i): Step => {
    const clause = clauses[i]
    if (!clause) return pass
    const step = site.inPlace(clause, site.pathTo(undefined, failingKeyword))
    const message = `must match "${failingKeyword}" schema`
    return (place, walk, evaluated) =>
      attempt(step, place, walk, evaluated, (passed) => {
        if (!passed && !walk.hasReturned) site.report(place, walk, { failingKeyword }, message)
      })
  }) as [Step, Step]
  return (place, walk, evaluated) => {
    if (isLone && !evaluated) return undefined
    const count = walk.errors.length
    return attempt(condition, place, walk, evaluated, (passed) => {
      walk.keepErrors(count)
      return (passed ? then : otherwise)(place, walk, evaluated)
    })
  }
}

export const combinators: BuiltIn[] = [
  { keyword: 'not', schemaType: SCHEMA, plan: planNot },
  { keyword: 'anyOf', schemaType: 'array', plan: planAnyOf },
  { keyword: 'oneOf', schemaType: 'array', plan: planOneOf },
  { keyword: 'allOf', schemaType: 'array', plan: planAllOf },
  { keyword: 'if', schemaType: SCHEMA, plan: planIf },
  {
    keyword: ['then', 'else'],
    schemaType: SCHEMA,
    plan: (site) =>
      void (site.schema.keywords.if ?? site.strict(`"${site.keyword}" without "if" is ignored`)),
  },
]

const refuse = (problem: string) => new Error(`discriminator: ${problem}`)

/** For each value of the property `tag`, the index of the branch that it selects. */
function branchesByTag(site: Site, tag: string, branches: Schema[]): Map<string, number> {
  const { reader } = site.context.planner
  const requires = ({ required }: JsonObject) => Array.isArray(required) && required.includes(tag)
  const table = new Map<string, number>()
  let isRequired = true
  for (const [i, branch] of branches.entries()) {
    const target = aliasedBy(branch, reader)
    const { keywords } = target ? throughAliases(target, reader) : branch
    const property = (keywords.properties as JsonObject | undefined)?.[tag]
    if (!isObject(property))
      throw refuse(`oneOf subschemas (or referenced schemas) must have "properties/${tag}"`)
    isRequired &&= requires(site.schema.keywords) || requires(keywords)
    const values = property.const ? [property.const] : (property.enum as unknown[] | undefined)
    if (!values) throw refuse(`"properties/${tag}" must have "const" or "enum"`)
    for (const value of values) {
      if (typeof value !== 'string' || table.has(value))
        throw refuse(`"${tag}" values must be unique strings`)
      table.set(value, i)
    }
  }
  if (!isRequired) throw refuse(`"${tag}" must be required`)
  return table
}

function planDiscriminator(site: Site): Step {
  const { schema, context } = site
  const { propertyName: tag, mapping } = site.value as JsonObject
  if (typeof tag !== 'string') throw refuse('requires propertyName')
  if (mapping) throw refuse('mapping is not supported')
  if (!schema.keywords.oneOf) throw refuse('requires oneOf keyword')
  const [{ branches }] = context.planner.reader.read(schema, 'oneOf') as [UnionRule]
  const table = branchesByTag(site, tag, branches)
  const steps = branches.map((branch, i) => site.inPlace(branch, site.pathTo(i, 'oneOf')))
  schema.isTagged = true
  // Ajv lets anything but an object pass, which the `oneOf` of the IR does not.
  if (schema.keywords.type !== 'object' || schema.keywords.nullable) schema.isOpaque = true
  const read = site.getter(tag)
  const stepFor = (value: string) => steps[table.get(value) ?? -1]
  const tagsOf = groupBy([...table.keys()], (value) => stepFor(value) as Step)
  return outlined({ kind: 'discriminator', site, tag, tagsOf }, (place, walk, evaluated) => {
    const tagValue = read(place.value)
    const step = stepFor(tagValue as string)
    if (step) return step(place, walk, evaluated)
    const [error, message] =
      typeof tagValue === 'string'
        ? ['mapping', `value of tag "${tag}" must be in oneOf`]
        : ['tag', `tag "${tag}" must be string`]
    return site.report(place, walk, { error, tag, tagValue }, message)
  })
}

export const discriminator: BuiltIn = {
  keyword: 'discriminator',
  type: 'object',
  schemaType: 'object',
  plan: planDiscriminator,
}
