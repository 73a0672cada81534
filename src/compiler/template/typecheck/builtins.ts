import { stepsOf } from '../../../runtime/template/lookup.js'
import { BUILTINS, type BuiltinName, type ValueType } from '../builtins.js'
import type { Expression, ExpressionOf } from '../ir.js'
import type { Checker } from './checker.js'
import { isAmong, isEqual, isOrdered } from './conditions.js'
import { evaluate } from './expressions.js'
import { anyElement, derived, type Known, knownAs, merged, orAbsent } from './known.js'
import { checkOperands, kindsOf } from './operands.js'
import { reach } from './paths.js'
import type { State } from './state.js'
import { listOf } from './types/made.js'
import { namesOf } from './types/members.js'
import {
  ARRAY,
  allBut,
  BOOLEAN,
  both,
  EMPTY_ARRAY,
  EMPTY_OBJECT,
  holds,
  INTEGER,
  type Kinds,
  NULL,
  NUMBER,
  OBJECT,
  PRESENT,
  rangeOf,
  STRING,
  soleValue,
  TRUTHY,
} from './types/range.js'
import { type Absence, isWithin, outcome, plain, untold, type Value } from './value.js'

const GIVEN: Partial<Record<ValueType, Kinds>> = {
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

const EMPTY = rangeOf(NULL | EMPTY_ARRAY | EMPTY_OBJECT, new Set(['']))

const spelling = ({ name, label }: Value) => name ?? label ?? '…'

/** A path as `exists` reads it. */
const testedPath = (text: string): string[] =>
  stepsOf(text).map((step) => step.replaceAll('~1', '/').replaceAll('~0', '~'))

export function applyBuiltin(
  checker: Checker,
  state: State,
  expression: ExpressionOf<'builtin'>,
  ifOptional: Absence,
): Value {
  const { types } = checker
  const { name, operands, optional } = expression
  const values = operands.map((operand) => evaluate(checker, operand, state, ifOptional))
  checkOperands(checker, state, expression, values)
  const [first, second] = values as [Value, Value]
  const key = second && soleValue(second.known.type.range)
  const along = (path: string[], absence: Absence) =>
    reach(
      checker,
      state,
      name === 'exists' ? undefined : first,
      path,
      (operands[1] as Expression).span,
      absence,
    )
  const picked = (known: Known): Value => {
    const found = known.type.range.possible ? known : checker.anyValue
    const label = second
      ? `${spelling(first)}[${key ?? spelling(second)}]`
      : `${name}(${spelling(first)})`
    return { ...plain(state, optional ? orAbsent(types, found) : found), label }
  }
  const typed = (kinds: Kinds) => plain(state, knownAs(types.of(kinds)))
  const list = (item: Known) =>
    plain(
      state,
      derived([item], (type) => listOf(types, type)),
    )
  const undecided = outcome(state, state, state)
  const tested = TYPE_TESTS[name]
  if (tested) return isWithin(state, first, tested)

  switch (name) {
    case '==':
      return isEqual(checker, state, expression, first, second)
    case '<':
    case '>':
      return isOrdered(checker, state, expression, first, second)
    case 'in':
      return isAmong(checker, state, expression, first, second)
    case 'isFloat':
      // `3.0` is a float here, and an integer to a schema.
      return outcome(
        state,
        first.when(rangeOf(NUMBER)),
        first.when(allBut(rangeOf(NUMBER & ~INTEGER))),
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
      const filled = both(TRUTHY, allBut(EMPTY))
      return subject
        ? outcome(
            state,
            subject.when(filled),
            subject.when(allBut(both(filled, rangeOf(PRESENT & ~STRING)))),
          )
        : undecided
    }
    case 'length': {
      const { known, when } = typed(INTEGER)
      return {
        known,
        when: (range, below = []) =>
          below.length > 0 || holds(range, 0) ? when(range, below) : first.when(allBut(EMPTY)),
      }
    }
    case '.':
    case 'at':
    case '[]': {
      const absence = optional ? ifOptional : 'fails'
      if (name === '.')
        return along(
          namesOf(types, first.known.declared).has(`${key}`) ? [`${key}`] : stepsOf(`${key}`),
          absence,
        )
      const holder = typeof key === 'string' ? OBJECT : ARRAY
      const isStep = typeof key === 'string' || (Number.isInteger(key) && (key as number) >= 0)
      if (isStep && kindsOf(first) & holder) return along([`${key}`], absence)
      return picked(anyElement(types, first.known, ARRAY | OBJECT))
    }
    case 'first':
    case 'last':
    case 'max':
    case 'min': {
      const element = anyElement(types, first.known, ARRAY | OBJECT)
      const scalars = kindsOf(first) & (BOOLEAN | NUMBER | STRING)
      return picked(scalars ? merged(types, element, knownAs(types.of(scalars))) : element)
    }
    case 'sort':
    case 'reverse':
      if (name === 'reverse' && kindsOf(first) & STRING)
        return kindsOf(first) & ARRAY ? untold(state) : typed(STRING)
      return list(picked(anyElement(types, first.known, ARRAY)).known)
    case 'values':
      return list(picked(anyElement(types, first.known, OBJECT)).known)
    case 'keys':
    case 'split':
    case 'range':
      return list(knownAs(types.of(name === 'range' ? INTEGER : STRING)))
    case '+': {
      const sum = [NUMBER, STRING].filter(
        (kinds) => kindsOf(first) & kinds && kindsOf(second) & kinds,
      )
      return sum.length > 0 ? typed(sum.reduce((a, b) => a | b)) : untold(state)
    }
    default: {
      const kinds = GIVEN[BUILTINS[name].returns]
      return kinds ? typed(kinds) : untold(state)
    }
  }
}
