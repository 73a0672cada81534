// What the dialect's filters, tests and methods tell about types.
import { entry } from '../../../shared/collections.js'
import type { LibraryFunction } from '../../dialects/dialect.js'
import type * as ast from '../../parse/jinja/ast.js'
import { RETURNED_KINDS, spelling } from '../builtins.js'
import { derived, type FlowType, flowOf, orAbsent } from '../flow-type.js'
import { kindsOf } from '../operands.js'
import type { State } from '../state.js'
import { listOf, recordOf, tupleOf } from '../types/constructed.js'
import { MIXED } from '../types/type.js'
import * as kinds from '../types/value-set.js'
import { type Absence, isWithin, opaqueValue, testResult, type Value } from '../value.js'
import { checkComparison, falsyIn, type Operand, undecided, unless } from './conditions.js'
import type { Context } from './context.js'
import { anyValue, itemOf, lengthOf, lookUpKey, lookUpMember, valueOfKinds } from './lookups.js'

const { ABSENT, ARRAY, BOOLEAN, NULL, NUMBER, OBJECT, PRESENT, STRING, complement, valueSet } =
  kinds

/** The tests that hold for exactly these kinds. */
const KIND_TESTS: Record<string, kinds.Kinds> = {
  defined: PRESENT,
  undefined: ABSENT,
  none: NULL,
  null: NULL,
  string: STRING,
  mapping: OBJECT,
  boolean: BOOLEAN,
  true: kinds.TRUE,
  false: kinds.FALSE,
}

/** The tests that hold for no other kinds than these. `True` is a number in Python. */
const NARROWING_TESTS: Record<string, kinds.Kinds> = {
  number: NUMBER | BOOLEAN,
  integer: NUMBER,
  float: NUMBER,
  iterable: ARRAY | OBJECT | STRING | ABSENT,
  sequence: ARRAY | OBJECT | STRING | ABSENT,
}

const COMPARING_TESTS: Record<string, string> = { eq: '==', equalto: '==', ne: '!=', in: 'in' }

/** The methods after which a list or a dictionary may hold what its type does not describe. */
const ADDING_METHODS = /^(?:append|extend|insert|update|setdefault|push|unshift|splice|fill)$/

export const argumentsOf = (args: ast.Arguments): ast.Expression[] => [
  ...args.positional,
  ...args.keywords.map(([, node]) => node),
  ...[args.spread, args.keywordSpread].filter((node) => node !== undefined),
]

/** The argument for a parameter that the dialect's table names. */
function argumentFor(name: string, { params = '' }: LibraryFunction, args: ast.Arguments) {
  const index = params.split(/\??(?: |$)/).indexOf(name)
  return args.keywords.find(([keyword]) => keyword === name)?.[1] ?? args.positional[index]
}

export const listValue = (state: State, item: FlowType): Value =>
  opaqueValue(
    state,
    derived([item], (type) => listOf(state.types, type)),
  )

/** The list of an object's `[key, value]` pairs. */
export function pairsOf(state: State, object: Value): Value {
  const { types } = state
  const pair = derived([itemOf(state, object, OBJECT)], (type) =>
    tupleOf(types, [types.of(STRING), type]),
  )
  return listValue(state, pair)
}

export function checkTest(
  context: Context,
  state: State,
  { name, operand, args }: ast.ExpressionOf<'filter' | 'test'>,
): Value {
  const builtin = context.builtin('tests', name)
  const isGuard = name === 'defined' || name === 'undefined'
  const absence = isGuard ? 'guarded' : 'tested'
  const value = context.evaluate(operand, state, absence)
  const [other] = argumentsOf(args).map((node) => ({ node, value: context.evaluate(node, state) }))
  if (!builtin) return undecided(state)
  const [exact, most] = [entry(KIND_TESTS, name), entry(NARROWING_TESTS, name)]
  if (exact) return isWithin(state, value, exact)
  if (most) return testResult(state, value.when(valueSet(most)), state)
  if (name === 'truthy') return isWithin(state, value, complement(falsyIn(context)))
  const operator = entry(COMPARING_TESTS, name)
  const subject: Operand = { node: operand, value }
  return (
    (operator && other && checkComparison(context, state, operator, subject, other)) ||
    undecided(state)
  )
}

export function checkFilter(
  context: Context,
  state: State,
  { name, operand, args }: ast.ExpressionOf<'filter' | 'test'>,
): Value {
  const { types } = state
  const builtin = context.builtin('filters', name)
  if (builtin && (name === 'default' || name === 'd'))
    return checkDefault(context, state, operand, args, builtin)
  const input = context.evaluate(operand, state, builtin ? context.use : 'undefined')
  for (const node of argumentsOf(args)) context.evaluate(node, state, 'undefined')
  if (!builtin) return anyValue(state)
  const item = itemOf(state, input)
  const attribute = checkAttribute(context, state, input, argumentFor('attribute', builtin, args))
  switch (name) {
    case 'length':
    case 'count':
      return lengthOf(state, input)
    case 'first':
    case 'last':
    case 'random':
    case 'min':
    case 'max':
      if (kindsOf(input) & OBJECT) return anyValue(state)
      return {
        ...opaqueValue(state, orAbsent(types, item)),
        label: `(${spelling(input)} | ${name})`,
      }
    case 'map': {
      const isPlain = attribute && argumentsOf(args).length === 1
      return listValue(state, isPlain ? attribute.flow : flowOf(types.unknown))
    }
    case 'items':
    case 'dictsort':
      return pairsOf(state, input)
    case 'batch':
    case 'slice':
      if (argumentsOf(args).length > 1) break
      return listValue(state, listValue(state, item).flow)
    case 'groupby':
      return groupsOf(context, state, listValue(state, item).flow)
  }
  if ((builtin.preserves || name === 'list') && !(kindsOf(input) & (OBJECT | STRING))) {
    // A filter may have dropped the items that lack a property, which no type here can tell.
    const isSelection = /^(?:select|reject)/.test(name)
    return listValue(
      state,
      isSelection ? derived([item], (type) => types.some([type], MIXED)) : item,
    )
  }
  const returned = builtin.returns && RETURNED_KINDS[builtin.returns]
  return returned ? valueOfKinds(state, returned) : anyValue(state)
}

function checkDefault(
  context: Context,
  state: State,
  operand: ast.Expression,
  args: ast.Arguments,
  builtin: LibraryFunction,
): Value {
  const value = context.evaluate(operand, state, 'guarded')
  const flag = argumentFor('boolean', builtin, args)
  if (flag) context.evaluate(flag, state, 'tested')
  const fallback = argumentsOf(args).find((node) => node !== flag)
  const replacesFalsy = flag && !(flag.kind === 'literal' && !flag.value)
  const kept = replacesFalsy ? complement(falsyIn(context)) : valueSet(PRESENT)
  return unless(state, value, kept, (rest) =>
    fallback ? context.evaluate(fallback, rest, 'undefined') : valueOfKinds(rest, STRING),
  )
}

/** Checks the path in `sort(attribute="buyer.name")` and its like, and returns the value there. */
function checkAttribute(
  context: Context,
  state: State,
  list: Value,
  node: ast.Expression | undefined,
): Value | undefined {
  if (node?.kind !== 'literal' || typeof node.value !== 'string') return undefined
  const item = { ...opaqueValue(state, itemOf(state, list)), label: `${spelling(list)}[…]` }
  const { source, start } = node.span
  let found: Value | undefined
  // `sort` takes several paths, separated by commas.
  for (const { 0: key, index } of node.value.matchAll(/[^.,]+/g)) {
    const holder = found && node.value[index - 1] === '.' ? found : item
    const span = source.span(start + 1 + index, start + 1 + index + key.length)
    found = {
      label: `${spelling(holder)}.${key}`,
      ...lookUpMember(context, state, holder, key, span, 'tested'),
    }
  }
  return found
}

/**
 * Jinja's groups are `(grouper, list)` pairs with named parts. Nunjucks' are an object of lists.
 */
function groupsOf({ isJinja }: Context, state: State, members: FlowType): Value {
  const { types } = state
  if (!isJinja) {
    const property = (type: FlowType['type']) => () => ({
      type: types.orAbsent(type),
      declared: type,
      isCovered: true,
    })
    return opaqueValue(
      state,
      derived([members], (type) =>
        types.contents({ of: OBJECT, property: property(type) }, OBJECT),
      ),
    )
  }
  const group = derived([members], (list) =>
    recordOf(
      types,
      new Map(Object.entries({ 0: types.unknown, 1: list, grouper: types.unknown, list })),
    ),
  )
  return listValue(state, group)
}

/** The variable or the top-level name through which an expression reaches its value. */
function rootOf(node: ast.Expression): string | undefined {
  if (node.kind === 'attribute' || node.kind === 'item') return rootOf(node.object)
  return node.kind === 'name' ? node.name : undefined
}

export function checkMethod(
  context: Context,
  state: State,
  receiver: Value,
  { name, object }: ast.ExpressionOf<'attribute'>,
  args: ast.Arguments,
  absence: Absence,
): Value {
  const { types } = state
  const [key, fallback] = args.positional
  if (context.isJinja && name === 'get' && key?.kind === 'literal') {
    const test = absence === 'guarded' || fallback ? 'guarded' : 'tested'
    const member = lookUpKey(context, state, receiver, `${key.value}`, key.span, test)
    return unless(state, member, valueSet(PRESENT), (rest) =>
      fallback ? context.evaluate(fallback, rest, 'undefined') : valueOfKinds(rest, NULL),
    )
  }
  for (const node of argumentsOf(args)) context.evaluate(node, state, 'undefined')
  const root = rootOf(object)
  if (root !== undefined && ADDING_METHODS.test(name)) context.session.mutated.add(root)
  const possible = kinds.widened(kindsOf(receiver) & ~NULL)
  if (context.isJinja && possible & OBJECT) {
    if (name === 'items') return pairsOf(state, receiver)
    if (name === 'values') return listValue(state, itemOf(state, receiver, OBJECT))
    if (name === 'keys') return listValue(state, flowOf(types.of(STRING)))
  }
  if (possible === ARRAY && /^(?:copy|slice|reverse)$/.test(name))
    return listValue(state, itemOf(state, receiver))
  return anyValue(state)
}
