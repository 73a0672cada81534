import { stepsOf } from '../../runtime/template/lookup.js'
import { unique } from '../collections.js'
import type { Expression, TemplateProgram } from './ir.js'
import { expressionsOf, statementsIn } from './walk.js'

/** The path in the data that an expression reads or tests, if it does. */
export function dataPathOf(expression: Expression): string[] | undefined {
  if (expression.kind === 'lookup') return expression.isBound ? undefined : expression.path
  const tested = expression.kind === 'builtin' && expression.name === 'exists' ? expression.operands[1] : undefined
  return tested?.kind === 'literal' && typeof tested.value === 'string' ? stepsOf(tested.value) : undefined
}

/** The paths in the data that a template reads, sorted. */
export function variablesOf({ routines }: TemplateProgram): string[] {
  const expressions = routines.flatMap(({ body }) => statementsIn(body)).flatMap(expressionsOf)
  return unique(expressions.flatMap((expression) => dataPathOf(expression)?.join('.') ?? [])).sort()
}
