import { unescapeToken } from '../../../json/pointer.js'
import { stepsOf } from '../../../runtime/template/lookup.js'
import { BUILTINS, type BuiltinName, type ValueType } from '../builtins.js'
import type { Expression, ExpressionOf } from '../ir.js'
import type { Checker } from './checker.js'
import { checkEqual, checkIn, checkOrder } from './comparisons.js'
import { anyElement, derived, type FlowType, flowOf, joinFlows, orAbsent } from './flow-type.js'
import { lookUpIn } from './lookups.js'
import { checkOperands, kindsOf } from './operands.js'
import type { State } from './state.js'
import { listOf } from './types/constructed.js'
import { namesOf } from './types/properties.js'
import {
  ARRAY,
  BOOLEAN,
  complement,
  contains,
  EMPTY_ARRAY,
  EMPTY_OBJECT,
  INTEGER,
  intersect,
  type Kinds,
  NULL,
  NUMBER,
  OBJECT,
  PRESENT,
  STRING,
  soleValue,
  TRUTHY,
  valueSet,
} from './types/value-set.js'
import {
  type Absence,
  isWithin,
  opaqueValue,
  testResult,
  unknownValue,
  type Value,
} from './value.js'

export const RETURNED_KINDS: Partial<Record<ValueType, Kinds>> = {
  string: STRING,
  number: NUMBER,
  count: INTEGER,
  boolean: BOOLEAN,
}

const TYPE_TESTS: Partial<Record<BuiltinName, Kinds>> = {
  isArray: ARRAY,
  isBoolean: BOOLEAN,
  isInteger: INTEGER,
  isNumber: NUMBER,
  isObject: OBJECT,
  isString: STRING,
}

/** The built-ins whose result depends on their operands. The rest have their declared type. */
// biome-ignore format: a list of names
const WITH_OWN_RULE = [
  '==', '<', '>', 'in', '+', '.', '[]', 'at', 'exists', 'existsIn', 'isFloat', 'truthy', 'length',
  'first', 'last', 'max', 'min', 'sort', 'reverse', 'values', 'keys', 'split', 'range',
  'filter', 'find',
] as const satisfies BuiltinName[]

const hasOwnRule = (name: BuiltinName): name is (typeof WITH_OWN_RULE)[number] =>
  (WITH_OWN_RULE as BuiltinName[]).includes(name)

const EMPTY = valueSet(NULL | EMPTY_ARRAY | EMPTY_OBJECT, new Set(['']))

export const spelling = ({ name, label }: Value) => name ?? label ?? '…'

/** Splits a path in the way that `exists` does. */
const testedPath = (text: string): string[] => stepsOf(text).map(unescapeToken)

export function applyBuiltin(
  checker: Checker,
  state: State,
  expression: ExpressionOf<'builtin'>,
  ifOptional: Absence,
): Value {
  const { types } = checker
  const { name, operands, optional } = expression
  const values = operands.map((operand) => checker.evaluate(operand, state, ifOptional))
  checkOperands(checker, state, expression, values)
  const [first, second] = values as [Value, Value]
  const key = second && soleValue(second.flow.type.values)
  const along = (path: string[], absence: Absence) =>
    lookUpIn(
      checker,
      state,
      name === 'exists' ? undefined : first,
      path,
      (operands[1] as Expression).span,
      absence,
    )
  const picked = (flow: FlowType): Value => {
    const found = flow.type.values.possible ? flow : checker.anyValue
    const label = second
      ? `${spelling(first)}[${key ?? spelling(second)}]`
      : `${name}(${spelling(first)})`
    return { ...opaqueValue(state, optional ? orAbsent(types, found) : found), label }
  }
  const typed = (kinds: Kinds) => opaqueValue(state, flowOf(types.of(kinds)))
  const list = (item: FlowType) =>
    opaqueValue(
      state,
      derived([item], (type) => listOf(types, type)),
    )
  const undecided = testResult(state, state, state)
  const tested = TYPE_TESTS[name]
  if (tested) return isWithin(state, first, tested)
  if (!hasOwnRule(name)) {
    const kinds = RETURNED_KINDS[BUILTINS[name].returns]
    return kinds ? typed(kinds) : unknownValue(state)
  }

  switch (name) {
    case '==':
      return checkEqual(checker, state, expression, first, second)
    case '<':
    case '>':
      return checkOrder(checker, state, expression, first, second)
    case 'in':
      return checkIn(checker, state, expression, first, second)
    case 'isFloat':
      // `3.0` is a float in a template, but an integer in a schema.
      return testResult(
        state,
        first.when(valueSet(NUMBER)),
        first.when(complement(valueSet(NUMBER & ~INTEGER))),
      )
    case 'exists':
    case 'existsIn':
      if (typeof key !== 'string' || checker.schemaName === undefined) return undecided
      return isWithin(state, along(name === 'exists' ? testedPath(key) : [key], 'guarded'), PRESENT)
    case 'truthy': {
      const subject = !second
        ? first
        : typeof key === 'string'
          ? along(testedPath(key), 'guarded')
          : undefined
      const filled = intersect(TRUTHY, complement(EMPTY))
      return subject
        ? testResult(
            state,
            subject.when(filled),
            subject.when(complement(intersect(filled, valueSet(PRESENT & ~STRING)))),
          )
        : undecided
    }
    case 'length': {
      const { flow, when } = typed(INTEGER)
      return {
        flow,
        when: (values, below = []) =>
          below.length > 0 || contains(values, 0)
            ? when(values, below)
            : first.when(complement(EMPTY)),
      }
    }
    case '.':
    case 'at':
    case '[]': {
      const absence = optional ? ifOptional : 'fails'
      if (name === '.')
        return along(
          namesOf(types, first.flow.declared).has(`${key}`) ? [`${key}`] : stepsOf(`${key}`),
          absence,
        )
      const holder = typeof key === 'string' ? OBJECT : ARRAY
      const isStep = typeof key === 'string' || (Number.isInteger(key) && (key as number) >= 0)
      if (isStep && kindsOf(first) & holder) return along([`${key}`], absence)
      return picked(anyElement(types, first.flow, ARRAY | OBJECT))
    }
    case 'first':
    case 'last':
    case 'max':
    case 'min': {
      const element = anyElement(types, first.flow, ARRAY | OBJECT)
      const scalars = kindsOf(first) & (BOOLEAN | NUMBER | STRING)
      return picked(scalars ? joinFlows(types, element, flowOf(types.of(scalars))) : element)
    }
    case 'sort':
    case 'filter':
    case 'find': {
      const element = anyElement(types, first.flow, ARRAY)
      // An item may lack the field, but a field that the schema does not know is a typo.
      if (typeof key === 'string' && element.type.values.possible) {
        const item = { ...opaqueValue(state, element), label: `${spelling(first)}[…]` }
        const path = namesOf(types, element.declared).has(key) ? [key] : stepsOf(key)
        lookUpIn(checker, state, item, path, (operands[1] as Expression).span, 'guarded')
      }
      const found = { ...picked(element), label: `${name}(${spelling(first)})` }
      return name === 'find' ? found : list(found.flow)
    }
    case 'reverse':
      if (kindsOf(first) & STRING)
        return kindsOf(first) & ARRAY ? unknownValue(state) : typed(STRING)
      return list(picked(anyElement(types, first.flow, ARRAY)).flow)
    case 'values':
      return list(picked(anyElement(types, first.flow, OBJECT)).flow)
    case 'keys':
    case 'split':
    case 'range':
      return list(flowOf(types.of(name === 'range' ? INTEGER : STRING)))
    case '+': {
      const sum = [NUMBER, STRING].filter(
        (kinds) => kindsOf(first) & kinds && kindsOf(second) & kinds,
      )
      return sum.length > 0 ? typed(sum.reduce((a, b) => a | b)) : unknownValue(state)
    }
  }
}
