import type * as ES from 'estree'
import type { Span } from '../diagnostics/source.js'

export type { Expression, Identifier, Statement, SwitchCase } from 'estree'

type Expression = ES.Expression
type Statement = ES.Statement
export type Primitive = string | number | bigint | boolean | null | undefined

export const id = (name: string): ES.Identifier => ({ type: 'Identifier', name })

/** The only way in which users' text enters code. */
export function literal(value: Primitive): Expression {
  if (value === undefined) return id('undefined')
  if (typeof value === 'number' || typeof value === 'bigint') {
    if (value < 0 || Object.is(value, -0)) return unary('-', literal(-value))
    if (typeof value === 'bigint') return { type: 'Literal', value, bigint: String(value) }
    if (!Number.isFinite(value)) return id(String(value))
  }
  return { type: 'Literal', value }
}

/** An expression that builds a copy of a JSON value. */
export function json(value: unknown): Expression {
  if (typeof value !== 'object' || value === null) return literal(value as Primitive)
  if (value instanceof Number) return construct(id('Number'), literal(value.valueOf()))
  if (Array.isArray(value)) return array(value.map(json))
  return object(Object.entries(value).map(([key, member]) => [key, json(member)]))
}

export function regExp(source: string, flags: string): Expression {
  // `RegExp#source` escapes what would end a literal, but leaves other awkward characters as they
  // are.
  if (!/^[ -~]+$/.test(source)) return construct(id('RegExp'), literal(source), literal(flags))
  return { type: 'Literal', regex: { pattern: new RegExp(source, flags).source, flags } }
}

export const array = (elements: Expression[]): Expression => ({ type: 'ArrayExpression', elements })

const isPlainName = (name: string) => /^[A-Za-z_$][\w$]*$/.test(name)

export const propertyName = (name: string) =>
  isPlainName(name) ? id(name) : (literal(name) as ES.Literal)

export const object = (entries: [string, Expression][]): Expression => ({
  type: 'ObjectExpression',
  properties: entries.map(([name, value]) => ({
    type: 'Property',
    kind: 'init',
    method: false,
    // Written plainly, this key would set the prototype.
    computed: name === '__proto__',
    key: name === '__proto__' ? literal(name) : propertyName(name),
    shorthand: name !== '__proto__' && value.type === 'Identifier' && value.name === name,
    value,
  })),
})

/** Builds an object with no prototype, in which any name can be looked up safely. */
export function table(entries: [string, Expression][]): Expression {
  const { properties } = object([['_', literal(null)], ...entries]) as ES.ObjectExpression
  Object.assign(properties[0] as ES.Property, { key: id('__proto__') })
  return { type: 'ObjectExpression', properties }
}

export function member(target: Expression, key: string | Expression): ES.MemberExpression {
  const property = typeof key === 'string' ? propertyName(key) : key
  const computed = typeof key !== 'string' || property.type !== 'Identifier'
  return { type: 'MemberExpression', object: target, property, computed, optional: false }
}

export const call = (callee: Expression, ...args: Expression[]): Expression => ({
  type: 'CallExpression',
  callee,
  arguments: args,
  optional: false,
})

/** Arguments that may be absent. Those at the end are left off, and the others are `undefined`. */
export const optionalArguments = (...args: (Expression | undefined)[]): Expression[] =>
  args.slice(0, args.findLastIndex(Boolean) + 1).map((arg) => arg ?? UNDEFINED)

export const method = (target: Expression, name: string, ...args: Expression[]) =>
  call(member(target, name), ...args)

export const construct = (callee: Expression, ...args: Expression[]): Expression => ({
  type: 'NewExpression',
  callee,
  arguments: args,
})

export const unary = (operator: ES.UnaryOperator, argument: Expression): Expression => ({
  type: 'UnaryExpression',
  operator,
  prefix: true,
  argument,
})

export const binary = (
  left: Expression,
  operator: ES.BinaryOperator,
  right: Expression,
): Expression => ({
  type: 'BinaryExpression',
  operator,
  left,
  right,
})

export const logical = (
  left: Expression,
  operator: ES.LogicalOperator,
  right: Expression,
): Expression => ({
  type: 'LogicalExpression',
  operator,
  left,
  right,
})

export const TRUE = literal(true)
export const FALSE = literal(false)
export const UNDEFINED = literal(undefined)

export const equals = (left: Expression, value: Primitive) => binary(left, '===', literal(value))
export const differs = (left: Expression, value: Primitive) => binary(left, '!==', literal(value))
export const typeIs = (value: Expression, type: string) => equals(unary('typeof', value), type)

/**
 * Joins operands from the left. A long chain becomes a shallow tree, so that printers and parsers
 * do not overflow the stack.
 */
export function chain(
  operands: Expression[],
  join: (left: Expression, right: Expression) => Expression,
): Expression {
  const LONGEST = 64
  if (operands.length <= LONGEST) return operands.reduce((left, right) => join(left, right))
  const parts = []
  for (let i = 0; i < operands.length; i += LONGEST)
    parts.push(chain(operands.slice(i, i + LONGEST), join))
  return chain(parts, join)
}

function connect(
  operator: '&&' | '||',
  neutral: Expression,
  decisive: Expression,
  operands: Expression[],
): Expression {
  if (operands.length === 1) return operands[0] as Expression
  const decided = operands.indexOf(decisive)
  const kept = (decided < 0 ? operands : operands.slice(0, decided + 1)).filter(
    (operand) => operand !== neutral,
  )
  return kept.length === 0 ? neutral : chain(kept, (left, right) => logical(left, operator, right))
}

export const and = (operands: Expression[]) => connect('&&', TRUE, FALSE, operands)
export const or = (operands: Expression[]) => connect('||', FALSE, TRUE, operands)

const OPPOSITES: Partial<Record<ES.BinaryOperator, ES.BinaryOperator>> = {
  '===': '!==',
  '!==': '===',
}

/** The negation of a boolean expression. */
export function not(test: Expression): Expression {
  if (test === TRUE || test === FALSE) return test === TRUE ? FALSE : TRUE
  if (test.type === 'UnaryExpression' && test.operator === '!') return test.argument
  const opposite = test.type === 'BinaryExpression' && OPPOSITES[test.operator]
  return opposite ? { ...test, operator: opposite } : unary('!', test)
}

export const conditional = (
  test: Expression,
  consequent: Expression,
  alternate: Expression,
): Expression =>
  test === TRUE
    ? consequent
    : test === FALSE
      ? alternate
      : { type: 'ConditionalExpression', test, consequent, alternate }

/** A conditional between two booleans, as `&&` or `||` where one of them is constant. */
export function choice(
  test: Expression,
  consequent: Expression,
  alternate: Expression,
): Expression {
  if (consequent === TRUE || consequent === FALSE) {
    return consequent === TRUE ? or([test, alternate]) : and([not(test), alternate])
  }
  if (alternate === TRUE) return or([not(test), consequent])
  return alternate === FALSE ? and([test, consequent]) : conditional(test, consequent, alternate)
}

export const assignment = (
  left: ES.Identifier | ES.MemberExpression,
  right: Expression,
  operator: '=' | '+=' | '|=' | '??=' = '=',
): Expression => ({
  type: 'AssignmentExpression',
  operator,
  left,
  right,
})

export const sequence = (expressions: Expression[]): Expression => ({
  type: 'SequenceExpression',
  expressions,
})

export const increment = (argument: Expression): Expression => ({
  type: 'UpdateExpression',
  operator: '++',
  prefix: true,
  argument,
})

export const arrow = (params: ES.Identifier[], body: Expression): Expression => ({
  type: 'ArrowFunctionExpression',
  params,
  body,
  expression: true,
})

export const closure = (params: ES.Identifier[], nodes: Statement[]): Expression => ({
  type: 'ArrowFunctionExpression',
  params,
  body: block(nodes),
  expression: false,
})

export const yields = (argument: Expression, delegate = false): Expression => ({
  type: 'YieldExpression',
  argument,
  delegate,
})

export const statement = (expression: Expression): Statement => ({
  type: 'ExpressionStatement',
  expression,
})
export const assign = (...parts: Parameters<typeof assignment>) => statement(assignment(...parts))
export const block = (body: Statement[]): ES.BlockStatement => ({ type: 'BlockStatement', body })
export const returns = (argument?: Expression): Statement => ({ type: 'ReturnStatement', argument })
export const throws = (argument: Expression): Statement => ({ type: 'ThrowStatement', argument })
export const breaks = (label?: ES.Identifier): Statement => ({ type: 'BreakStatement', label })
export const continues = (): Statement => ({ type: 'ContinueStatement' })
export const labelled = (label: ES.Identifier, body: Statement): Statement => ({
  type: 'LabeledStatement',
  label,
  body,
})

export const declare = (
  kind: 'const' | 'let',
  name: ES.Identifier,
  init?: Expression,
): ES.VariableDeclaration => ({
  type: 'VariableDeclaration',
  kind,
  declarations: [{ type: 'VariableDeclarator', id: name, init }],
})

const SIMPLE = new Set(
  ['Return', 'Break', 'Continue', 'Expression', 'Throw'].map((kind) => `${kind}Statement`),
)
const isSimple = (node: Statement) => SIMPLE.has(node.type)

/** Braces are left off a single simple statement. */
const body = (nodes: Statement[]): Statement =>
  nodes.length === 1 && isSimple(nodes[0] as Statement) ? (nodes[0] as Statement) : block(nodes)

/** Builds an `if` statement, leaving out a constant test or an empty branch. */
export function when(
  test: Expression,
  then: Statement[],
  otherwise: Statement[] = [],
): Statement[] {
  if (test === TRUE || test === FALSE) return test === TRUE ? then : otherwise
  if (then.length === 0) return otherwise.length === 0 ? [] : when(not(test), otherwise)
  return [ifElse(test, then, otherwise)]
}

/** Builds an `if` statement whose test is evaluated even if both branches are empty. */
export function ifElse(test: Expression, then: Statement[], otherwise: Statement[]): Statement {
  if (otherwise.length === 0) return { type: 'IfStatement', test, consequent: body(then) }
  const chained =
    otherwise.length === 1 && otherwise[0]?.type === 'IfStatement' ? otherwise[0] : undefined
  return {
    type: 'IfStatement',
    test,
    consequent: block(then),
    alternate: chained ?? block(otherwise),
  }
}

export const forIn = (key: ES.Identifier, right: Expression, nodes: Statement[]): Statement => ({
  type: 'ForInStatement',
  left: declare('const', key),
  right,
  body: body(nodes),
})

export const doWhile = (nodes: Statement[], test: Expression): Statement => ({
  type: 'DoWhileStatement',
  body: block(nodes),
  test,
})

export const forRange = (
  index: ES.Identifier,
  from: number,
  end: Expression,
  nodes: Statement[],
): Statement => ({
  type: 'ForStatement',
  init: declare('let', index, literal(from)),
  test: binary(index, '<', end),
  update: increment(index),
  body: body(nodes),
})

/** Builds the cases of a `switch` that share a body. With no tests, it is the default case. */
export function cases(tests: Expression[], nodes: Statement[]): ES.SwitchCase[] {
  const consequent = nodes.some((node) => node.type === 'VariableDeclaration')
    ? [block(nodes)]
    : nodes
  if (tests.length === 0) return [{ type: 'SwitchCase', test: null, consequent }]
  return tests.map((test, i) => ({
    type: 'SwitchCase',
    test,
    consequent: i === tests.length - 1 ? consequent : [],
  }))
}

export const switchOn = (discriminant: Expression, all: ES.SwitchCase[]): Statement => ({
  type: 'SwitchStatement',
  discriminant,
  cases: all,
})

export const tryCatch = (
  tried: Statement[],
  error: ES.Identifier,
  handler: Statement[],
  last?: Statement[],
): Statement => ({
  type: 'TryStatement',
  block: block(tried),
  handler: { type: 'CatchClause', param: error, body: block(handler) },
  finalizer: last && block(last),
})

export const func = (
  name: ES.Identifier,
  params: ES.Identifier[],
  nodes: Statement[],
  generator = false,
): Statement => ({
  type: 'FunctionDeclaration',
  id: name,
  params,
  body: block(nodes),
  generator,
})

/** A copy of `node` that the source map ties to `span`. Identifiers and literals carry mappings. */
export const located = <T extends Expression>(
  node: T,
  span: () => Span,
): T & { span: () => Span } =>
  // With a spread, V8 gives each copy a hidden class of its own, at 300 bytes.
  Object.assign({}, node, { span })
