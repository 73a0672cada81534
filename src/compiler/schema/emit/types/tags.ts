import { groupBy } from '../../../shared/collections.js'
import type { RuleOf, Schema } from '../../ir.js'
import { isSubset, kindsEqualTo, OBJECT } from '../../kinds.js'
import { constantType } from './constants.js'
import { intersect } from './intersect.js'
import { withMember } from './objects.js'
import { MAX_SOURCES, NEVER, type Type } from './type.js'
import { about, union } from './union.js'

export type Condition = RuleOf<'if'>

/** A condition that asks only whether the member `tag` is one of `values`. */
interface TagTest {
  condition: Condition
  tag: string
  values: Set<unknown>
  passesIfAbsent: boolean
}

/** Of values times conditions. */
const MAX_CASES = 100_000

/** Values that `===` compares as a schema does. */
const isSimple = (value: unknown) =>
  value === null ||
  typeof value === 'string' ||
  typeof value === 'boolean' ||
  Number.isSafeInteger(value)

/** All the values that the schema accepts, if it only lists them. */
function listedValues({ rules }: Schema): unknown[] | undefined {
  const list = rules.find((rule) => rule.kind === 'enum')
  const admitsAll = (kinds: number) =>
    list?.values.every((value) => isSubset(kindsEqualTo(value), kinds))
  const isExact = rules.every(
    (rule) => rule === list || (rule.kind === 'type' && admitsAll(rule.kinds)),
  )
  return isExact && list?.values.every(isSimple) ? list.values : undefined
}

function asTagTest(condition: Condition): TagTest | undefined {
  const { rules } = condition.test
  const members = rules.find((rule) => rule.kind === 'properties')
  if (members?.named.size !== 1 || members.patterns.length > 0 || members.additional)
    return undefined
  const [tag, schema] = [...members.named][0] as [string, Schema]
  const required = rules
    .filter((rule) => rule.kind === 'required')
    .find((rule) => rule.trigger === undefined)
  const asksNoMore =
    (required?.names.every((name) => name === tag) ?? true) &&
    rules.every(
      (rule) =>
        rule === members || rule === required || (rule.kind === 'type' && rule.kinds & OBJECT),
    )
  const values = asksNoMore && listedValues(schema)
  return values
    ? { condition, tag, values: new Set(values), passesIfAbsent: !required?.names.length }
    : undefined
}

/** The rules of the schemas, and of the nearest of those that they always apply. */
function rulesThatHold(schemas: Schema[]) {
  const reached = new Set(schemas)
  for (const { rules } of reached) {
    for (const rule of rules) {
      const applied =
        rule.kind === 'ref' ? [rule.schema] : rule.kind === 'allOf' ? rule.branches : []
      for (const each of applied.slice(0, MAX_SOURCES))
        if (reached.size < MAX_SOURCES) reached.add(each)
    }
  }
  return [...reached].flatMap(({ rules }) => rules)
}

/** The values that the member can have, with `undefined` if it can be absent. */
function possibleValues(schema: Schema, tag: string): unknown[] | undefined {
  const rules = rulesThatHold([schema])
  const declarations = rules.flatMap(
    (rule) => (rule.kind === 'properties' && rule.named.get(tag)) || [],
  )
  const values = rulesThatHold(declarations).find((rule) => rule.kind === 'enum')?.values
  if (!values?.every(isSimple)) return undefined
  const isRequired = rules.some(
    (rule) => rule.kind === 'required' && rule.trigger === undefined && rule.names.includes(tag),
  )
  return isRequired ? values : [...values, undefined]
}

/** Turns the conditions that test a member with listed values into tagged unions, and gives back the rest. */
export function tagUnions(
  schema: Schema,
  conditions: Condition[],
  typeOf: (schema: Schema) => Type,
) {
  const unions: Type[] = []
  const rest = new Set(conditions)
  const tagTests = conditions.flatMap((condition) => asTagTest(condition) ?? [])
  for (const [tag, tests] of groupBy(tagTests, (test) => test.tag)) {
    const values = possibleValues(schema, tag)
    if (!values || values.length * tests.length > MAX_CASES) continue
    const outcomes = (value: unknown) =>
      tests.flatMap(({ condition, values, passesIfAbsent }) => {
        const passes = value === undefined ? passesIfAbsent : values.has(value)
        return (passes ? condition.consequent : condition.alternate) ?? []
      })
    const cases = groupBy(values, (value) =>
      outcomes(value)
        .map(({ id }) => id)
        .join(),
    )
    const branches = [...cases.values()].map((group) => {
      const type = union(group.map((value) => (value === undefined ? NEVER : constantType(value))))
      return intersect([
        withMember(tag, !group.includes(undefined), type),
        ...outcomes(group[0]).map(typeOf),
      ])
    })
    unions.push(about(OBJECT, union(branches)))
    for (const { condition } of tests) rest.delete(condition)
  }
  return { unions, rest: [...rest] }
}
