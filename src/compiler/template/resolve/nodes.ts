// Builds IR nodes, for both front ends.

import type { Helper } from '../../codegen/program.js'
import type { Span } from '../../diagnostics/source.js'
import type { BuiltinName, ValueType } from '../builtins.js'
import type { Expression, Routine, Statement, Variable } from '../ir.js'

export const literal = (value: unknown, span: Span): Expression => ({
  kind: 'literal',
  value,
  span,
})

/** A literal that nothing changes, so that it can be built once. */
export const constant = (value: object, span: Span): Expression => ({
  kind: 'literal',
  value,
  isShared: true,
  span,
})

export const read = (variable: Variable, span: Span): Expression => ({
  kind: 'variable',
  variable,
  span,
})

export const rendering = (span: Span): Expression => ({ kind: 'rendering', span })

export const list = (operands: Expression[], span: Span): Expression => ({
  kind: 'array',
  operands,
  span,
})

export const dict = (entries: [string, Expression][], span: Span): Expression => ({
  kind: 'object',
  keys: entries.map(([key]) => key),
  operands: entries.map(([, value]) => value),
  span,
})

export const not = (operand: Expression): Expression => ({
  kind: 'not',
  operands: [operand],
  span: operand.span,
})

export const isDefined = (operand: Expression): Expression => ({
  kind: 'defined',
  operands: [operand],
  span: operand.span,
})

export const builtin = (
  name: BuiltinName,
  operands: Expression[],
  span: Span,
  optional = false,
): Expression => ({ kind: 'builtin', name, operands, optional, span })

export const equals = (left: Expression, value: string | number): Expression =>
  builtin('==', [left, literal(value, left.span)], left.span)

export const choice = (...operands: [Expression, Expression, Expression]): Expression => ({
  kind: 'conditional',
  operands,
  span: operands[0].span,
})

export const helperValue = (name: Helper, span: Span): Expression => ({
  kind: 'reference',
  target: { kind: 'helper', name },
  name,
  span,
})

/** What turns a macro's output into its value. */
export const wrapper = (isMarkup: boolean, span: Span): Expression | undefined =>
  isMarkup ? helperValue('markup', span) : undefined

/** An expression, or a primitive value that stands for its literal. */
export type Operand = Expression | string | number | boolean | null | undefined

/** A call of a helper whose cost can grow with its operands. */
export function operation(
  helper: Helper,
  span: Span,
  given: Operand[],
  returns: ValueType = 'any',
): Expression & { kind: 'operation' } {
  const operands = given
    .slice(0, given.findLastIndex((each) => each !== undefined) + 1)
    .map((each) => (typeof each === 'object' && each !== null ? each : literal(each, span)))
  return { kind: 'operation', helper, operands, returns, span }
}

/** A call of a helper that `limits.steps` charges one step for. */
export const step = (...parts: Parameters<typeof operation>): Expression => ({
  ...operation(...parts),
  isCheap: true,
})

/** A step that cannot fail. */
export const safeStep = (...parts: Parameters<typeof operation>): Expression => ({
  ...operation(...parts),
  isCheap: true,
  isInfallible: true,
})

export function assign(variable: Variable, value: Expression): Statement {
  variable.isAssigned = true
  return { kind: 'assign', variable, path: [], value, span: value.span }
}

export const store = (variable: Variable, value: Expression): Expression => ({
  kind: 'store',
  variable,
  operands: [value],
  span: value.span,
})

export const evaluate = (value: Expression): Statement => ({
  kind: 'evaluate',
  value,
  span: value.span,
})

/** Writes a string as it is. */
export const write = (value: Expression): Statement => ({
  kind: 'print',
  value,
  escapes: false,
  span: value.span,
})

export const when = (
  test: Expression,
  body: Statement[],
  otherwise: Statement[] = [],
): Statement => ({
  kind: 'if',
  branches: [{ test, body }],
  otherwise,
  span: test.span,
})

export const parameter = (name: string): Variable => ({ name, isAssigned: false })

export function local(name: string, { routine }: { routine: Routine }): Variable {
  const variable = { name, isAssigned: true }
  routine.locals.push(variable)
  return variable
}

export const newRoutine = (
  kind: Routine['kind'],
  name: string,
  span: Span,
  parameters: Variable[],
): Routine => ({ kind, name, span, parameters, locals: [], body: [] })

/** How messages name an operand: its source text, unless that is long. */
export function labelOf({ span }: { span: Span }): string {
  const text = span.end - span.start <= 48 ? span.source.text.slice(span.start, span.end) : ''
  return /^[^\r\n]+$/.test(text) ? text : 'the value'
}
