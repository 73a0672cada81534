import { stringifyJson } from '../../../json/stringify.js'
import { canonicalText } from '../../../runtime/schema/equality.js'
import * as b from '../../codegen/builders.js'
import type { Callable } from '../../codegen/program.js'
import { groupBy } from '../../shared/collections.js'
import type { Assertion, RuleOf } from '../ir.js'
import { ARRAY, type Kinds, kindsEqualTo, NUMBER, OBJECT, STRING } from '../kinds.js'
import type { EmitContext } from './context.js'
import { matches } from './patterns.js'
import { isOfKinds } from './type-tests.js'

/** Up to this many constants are compared one by one. More go in a set. */
const FEW = 8

const callable = (
  hint: string,
  given: Callable | undefined,
  { program }: EmitContext,
): b.Expression => (given ? program.callable(hint, given) : b.UNDEFINED)

/** Emits a constant of the schema. Arrays and objects are hoisted, so they are built once. */
export const constant = (
  value: unknown,
  { program }: EmitContext,
  hint = 'constant',
): b.Expression =>
  typeof value === 'object' && value !== null
    ? program.hoist(hint, `constant ${stringifyJson(value)}`, () => b.json(value))
    : b.json(value)

export const keywordResult = (
  rule: RuleOf<'custom'>,
  value: b.Expression,
  emitter: EmitContext,
): b.Expression =>
  emitter.program.call(
    'applyKeyword',
    callable(rule.keyword, rule.test, emitter),
    value,
    constant(rule.argument, emitter),
  )

export const duplicateIn = (value: b.Expression, { program, graph }: EmitContext): b.Expression =>
  program.call('findDuplicate', value, b.literal(graph.limits.depth))

/** Emits the test of an assertion. `value` must be of the kind that the rule applies to. */
export function passes(rule: Assertion, value: b.Expression, emitter: EmitContext): b.Expression {
  const { program } = emitter
  switch (rule.kind) {
    case 'bound':
      return b.binary(value, rule.operator, b.literal(rule.limit))
    case 'multipleOf': {
      const decimals = /^\d{1,6}\.(\d{1,8})$/.exec(String(rule.divisor))?.[1]?.length
      if (!decimals) return program.call('isMultipleOf', value, b.literal(rule.divisor))
      const units = Number(String(rule.divisor).replace('.', ''))
      return program.call(
        'isMultipleOfFraction',
        value,
        b.literal(units),
        b.literal(Number(`1e${decimals}`)),
      )
    }
    case 'size':
      return hasSize(rule, value, emitter)
    case 'pattern':
      return matches(rule.pattern, value, emitter)
    case 'format': {
      const test = callable(rule.name, rule.test, emitter)
      return rule.test.kind === 'helper' || rule.isPredicate
        ? b.call(test, value)
        : program.call('hasFormat', value, test)
    }
    case 'content':
      return program.call(
        'hasContent',
        value,
        callable('decode', rule.decode, emitter),
        callable('accepts', rule.accepts, emitter),
      )
    case 'unique':
      return b.or([
        b.binary(b.member(value, 'length'), '<', b.literal(2)),
        program.call('hasUniqueItems', value, b.literal(emitter.graph.limits.depth)),
      ])
    case 'custom':
      return b.equals(keywordResult(rule, value, emitter), true)
  }
}

function hasSize(
  { of, operator, limit }: RuleOf<'size'>,
  value: b.Expression,
  { program }: EmitContext,
): b.Expression {
  const compare = (size: b.Expression, bound = limit) => b.binary(size, operator, b.literal(bound))
  if (of === OBJECT) return compare(program.call('countMembers', value))
  const length = b.member(value, 'length')
  if (of === ARRAY || limit === 0 || (operator === '>=' && limit === 1)) return compare(length)
  // A character takes one or two code units, so most lengths decide without counting.
  return b.or([
    compare(length, operator === '<=' ? limit : 2 * limit - 1),
    compare(program.call('countCodePoints', value)),
  ])
}

/** Emits the test that `value` equals one of `values`, whose numbers must be normalised. */
export function isOneOf(
  values: readonly unknown[],
  value: b.Expression,
  known: Kinds,
  emitter: EmitContext,
): b.Expression {
  const { program } = emitter
  const classOf = (each: unknown) =>
    kindsEqualTo(each) & NUMBER
      ? NUMBER
      : kindsEqualTo(each) & (ARRAY | OBJECT)
        ? ARRAY | OBJECT
        : STRING
  const setOf = (items: unknown[], key: b.Expression) =>
    b.method(
      program.hoist('allowed', `set ${canonicalText(items)}`, () =>
        b.construct(b.id('Set'), b.json(items)),
      ),
      'has',
      key,
    )
  const classes = groupBy(
    values.filter((each) => kindsEqualTo(each) & known),
    classOf,
  )
  return b.or(
    Array.from(classes, ([kinds, items]) => {
      const isFew = items.length <= FEW
      const each = (operator: '==' | '===') =>
        b.or(items.map((item) => b.binary(value, operator, b.json(item))))
      if (kinds === STRING) return isFew ? each('===') : setOf(items, value)
      const isOfClass = () => isOfKinds(kinds, value, known, program)
      // `==` compares the three forms of number exactly.
      if (kinds === NUMBER)
        return isFew
          ? b.and([isOfClass(), each('==')])
          : setOf(items, program.call('normalNumber', value))
      if (isFew) return program.call('isAmong', value, constant(items, emitter))
      const text = program.call('canonicalText', value, b.literal(emitter.graph.limits.depth))
      return b.and([
        isOfClass(),
        setOf(
          items.map((item) => canonicalText(item)),
          text,
        ),
      ])
    }),
  )
}
