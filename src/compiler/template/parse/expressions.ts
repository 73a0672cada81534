import { asFloat } from '../../../runtime/template/numbers.js'
import type * as ast from './ast.js'
import type { Cursor } from './cursor.js'
import { nameOf } from './dialect.js'
import { warnOfPrecedence } from './precedence-warnings.js'

const LEVELS = [
  ['and', 'or'],
  ['==', '!=', '<', '<=', '>', '>=', 'in', 'not in'],
  ['~'],
  ['+', '-'],
  ['*', '/', '%'],
  ['^'],
]
const LEVEL_OF = new Map(
  LEVELS.flatMap((operators, level) => operators.map((operator) => [operator, level])),
)
const POWER = LEVELS.length - 1

const CONSTANTS = new Map([
  ['true', true],
  ['false', false],
  ['null', null],
])

export function parseExpression(cursor: Cursor): ast.Expression {
  const { depth } = cursor.parsing
  const { start } = cursor.peek()
  cursor.deepen()
  let expression = parseOperators(cursor, 0)
  if (cursor.accept('if')) {
    const test = parseOperators(cursor, 0)
    const alternate = cursor.accept('else') ? parseExpression(cursor) : undefined
    expression = {
      kind: 'conditional',
      test,
      consequent: expression,
      alternate,
      span: cursor.spanFrom(start),
    }
  }
  cursor.parsing.depth = depth
  return expression
}

const operation = (
  cursor: Cursor,
  start: number,
  operator: string,
  ...operands: ast.Expression[]
): ast.Expression => ({
  kind: 'operator',
  operator,
  operands,
  span: cursor.spanFrom(start),
})

/** Parses operators of level `lowest` and tighter. A chain nests to the left, so it adds depth. */
function parseOperators(cursor: Cursor, lowest: number): ast.Expression {
  const { depth } = cursor.parsing
  const { start } = cursor.peek()
  const isNegated = cursor.accept('not')
  if (isNegated) cursor.deepen()
  let left = isNegated
    ? operation(cursor, start, 'not', parseOperators(cursor, POWER))
    : parsePipes(cursor, parseOperand(cursor))
  for (;;) {
    const operator = cursor.word() === 'not' && cursor.word(1) === 'in' ? 'not in' : cursor.word()
    const level = LEVEL_OF.get(operator) ?? -1
    if (level < lowest) break
    cursor.next()
    if (operator === 'not in') cursor.next()
    cursor.deepen()
    const right = parseOperators(cursor, level === POWER ? level : level + 1)
    warnOfPrecedence(cursor, start, left, operator, right)
    left = operation(cursor, start, operator, left, right)
  }
  cursor.parsing.depth = depth
  return left
}

function parsePipes(cursor: Cursor, operand: ast.Expression): ast.Expression {
  const { start } = operand.span
  for (let expression = operand; ; cursor.deepen()) {
    if (cursor.accept('|'))
      expression = parseAccesses(cursor, start, parseFilter(cursor, expression))
    else if (cursor.accept('is')) {
      const isNegated = cursor.accept('not')
      cursor.expect('defined')
      expression = { kind: 'defined', operand: expression, span: cursor.spanFrom(start) }
      if (isNegated) expression = operation(cursor, start, 'not', expression)
    } else return expression
  }
}

/** Parses a function's name and any further arguments, as a call on `input`. */
export const parseFilter = (cursor: Cursor, input: ast.Expression): ast.Call =>
  parseCall(cursor, [input])

function parseCall(cursor: Cursor, positional: ast.Expression[]): ast.Call {
  const name = cursor.take('name', "a function's name")
  const call: ast.Call = {
    kind: 'call',
    name: name.text,
    positional,
    named: [],
    span: cursor.spanOf(name),
  }
  cursor.parsing.tree.calls.push(call)
  if (!cursor.accept('(')) return call
  cursor.list(')', () => {
    if (cursor.word(1) !== '=' && call.named.length === 0)
      return positional.push(parseExpression(cursor))
    const { text } = cursor.take('name', "an argument's name")
    cursor.expect('=')
    return call.named.push([text, parseExpression(cursor)])
  })
  return call
}

function parseOperand(cursor: Cursor): ast.Expression {
  const { start } = cursor.peek()
  if (!cursor.accept('-')) return parseAccesses(cursor, start, parsePrimary(cursor))
  if (cursor.peek().kind === 'number')
    return { kind: 'literal', value: parseNumber(cursor, '-'), span: cursor.spanFrom(start) }
  cursor.deepen()
  return operation(cursor, start, 'negate', parseOperand(cursor))
}

function parseAccesses(cursor: Cursor, start: number, container: ast.Expression): ast.Expression {
  for (let expression = container; ; cursor.deepen()) {
    if (cursor.accept('[')) {
      const key = parseExpression(cursor)
      cursor.expect(']')
      expression = operation(cursor, start, '[]', expression, key)
    } else if (cursor.peek().kind === 'member' || cursor.accept('.')) {
      const token =
        cursor.peek().kind === 'member' ? cursor.next() : cursor.take('name', "a member's name")
      const key: ast.Expression = {
        kind: 'literal',
        value: token.text.replace(/^\./, ''),
        span: cursor.spanOf(token),
      }
      expression = operation(cursor, start, '.', expression, key)
    } else return expression
  }
}

function parsePrimary(cursor: Cursor): ast.Expression {
  const { kind, text, start } = cursor.peek()
  const spanned = <T>(expression: T) => ({ ...expression, span: cursor.spanFrom(start) })
  if (kind === 'number')
    return spanned({ kind: 'literal', value: parseNumber(cursor, '') } as const)
  if (kind === 'string')
    return spanned({ kind: 'literal', value: cursor.string('a string') } as const)
  if (kind === 'name' && !LEVEL_OF.has(cursor.word())) {
    if (cursor.word(1) === '(') return parseCall(cursor, [])
    cursor.next()
    if (CONSTANTS.has(text))
      return spanned({ kind: 'literal', value: CONSTANTS.get(text) } as const)
    return spanned({ kind: 'name', name: nameOf(text, cursor.parsing.config) } as const)
  }
  if (cursor.accept('['))
    return spanned({
      kind: 'array',
      items: cursor.list(']', () => parseExpression(cursor)),
    } as const)
  if (cursor.accept('{'))
    return spanned({ kind: 'object', entries: cursor.list('}', () => parseEntry(cursor)) } as const)
  if (!cursor.accept('(')) cursor.unexpected('an expression')
  const inner = parseExpression(cursor)
  cursor.expect(')')
  return inner
}

function parseEntry(cursor: Cursor): [string, ast.Expression] {
  const key = cursor.string('a key in quotes')
  cursor.expect(':')
  return [key, parseExpression(cursor)]
}

function parseNumber(cursor: Cursor, sign: string): unknown {
  const token = cursor.next()
  const text = sign + token.text
  const value = Number(text)
  const isWhole = /^\d+$/.test(token.text)
  const fits = isWhole
    ? text.length * 3 < cursor.parsing.config.limits.integerBits
    : Number.isFinite(value)
  if (!/^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:e[+-]?\d+)?$/i.test(text) || !fits) {
    cursor.fail('invalid-literal', cursor.spanOf(token), ['number', text.slice(0, 40)])
  }
  return !isWhole ? asFloat(value) : Number.isSafeInteger(value) ? value + 0 : BigInt(text)
}
