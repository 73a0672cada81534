import { groupBy } from '../../../shared/collections.js'
import type { Shape, Shapes } from '../../analyze/shape.js'
import { isPlainRequired, type Rule, type RuleOf, type Schema } from '../../ir.js'
import { isSubset, kindsEqualTo, OBJECT } from '../../kinds.js'
import { constantType } from './constants.js'
import { intersect } from './intersect.js'
import { withProperty } from './objects.js'
import { NEVER, type Type } from './type.js'
import { constraintOn, union } from './union.js'

export type Condition = RuleOf<'if'>

/** A condition that only tests whether the property `key` is one of `values`. */
interface DiscriminatorTest {
  condition: Condition
  key: string
  values: Set<unknown>
  passesIfAbsent: boolean
}

/** The limit on the number of constants times the number of conditions. */
const MAX_CASES = 100_000

/** Whether `===` compares the value in the same way as a schema does. */
const isSimple = (value: unknown) =>
  typeof value === 'number' ? Math.abs(value) < 2 ** 53 : typeof value !== 'bigint'

/** The values that the shape accepts, if it has no constraint other than the list. */
function exactConstants(shape: Shape): unknown[] | undefined {
  const { constants, kinds, rules } = shape
  const isExact =
    shape.rulesOf('enum', 'type').length === rules.length &&
    constants?.every((value) => isSimple(value) && isSubset(kindsEqualTo(value), kinds))
  return isExact ? constants : undefined
}

function asDiscriminatorTest(condition: Condition, shapes: Shapes): DiscriminatorTest | undefined {
  const test = shapes.of(condition.test)
  const [key] = test.properties
  if (key === undefined || test.properties.size > 1) return undefined
  const testsOnlyKey = (rule: Rule) =>
    rule.kind === 'properties'
      ? rule.patterns.length === 0 && !rule.additional
      : rule.kind === 'type'
        ? rule.kinds & OBJECT
        : isPlainRequired(rule) && rule.names.every((name) => name === key)
  const values = test.rules.every(testsOnlyKey) && exactConstants(test.property(key))
  if (!values) return undefined
  return { condition, key, values: new Set(values), passesIfAbsent: !test.required.has(key) }
}

/** The values that the property can have, with `undefined` if it can be absent. */
function possibleValues(shape: Shape, key: string): readonly unknown[] | undefined {
  const values = shape.propertyConstants.get(key)
  if (!values?.every(isSimple)) return undefined
  return shape.required.has(key) ? values : [...values, undefined]
}

/**
 * Turns the conditions that test a discriminator into unions, and returns the others as `rest`.
 *
 *   kind: 'disc' | 'box',  if kind is 'disc' then { r }   →   { kind: 'disc', r } | { kind: 'box' }
 */
export function discriminatedUnions(
  schema: Schema,
  conditions: Condition[],
  shapes: Shapes,
  typeOf: (schema: Schema) => Type,
) {
  const unions: Type[] = []
  const rest = new Set(conditions)
  const allTests = conditions.flatMap((condition) => asDiscriminatorTest(condition, shapes) ?? [])
  for (const [key, tests] of groupBy(allTests, (test) => test.key)) {
    const values = possibleValues(shapes.of(schema), key)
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
        withProperty(key, !group.includes(undefined), type),
        ...outcomes(group[0]).map(typeOf),
      ])
    })
    unions.push(constraintOn(OBJECT, union(branches)))
    for (const { condition } of tests) rest.delete(condition)
  }
  return { unions, rest: [...rest] }
}
