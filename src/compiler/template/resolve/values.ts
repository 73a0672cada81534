// Links the values that both operators and calls make.

import type { Span } from '../../diagnostics/source.js'
import { BUILTINS, type BuiltinName } from '../builtins.js'
import type { Expression, Variable } from '../ir.js'
import type * as ast from '../parse/ast.js'
import type { ExpectedType, LinkContext } from './linker.js'
import { withMissingFallback } from './missing.js'
import { builtin } from './nodes.js'

/** Marks rendered output as markup, so that it is not escaped a second time. */
export const asOutput = (text: Expression, { linker }: LinkContext): Expression =>
  linker.config.autoescape ? builtin('markup', [text], text.span) : text

export function linkBuiltin(
  name: BuiltinName,
  nodes: ast.Expression[],
  span: Span,
  context: LinkContext,
  expected: ExpectedType,
): Expression {
  const { params, mayBeUndefined, returnsMarkup } = BUILTINS[name]
  const link = (optional: boolean) => {
    const operands = nodes.map((node, i) =>
      context.linker.visit.expression(node, context, optional && i === 0 ? 'optional' : params[i]),
    )
    return builtin(name, operands, span, optional)
  }
  if (mayBeUndefined) return withMissingFallback(context, expected, link)
  return returnsMarkup ? asOutput(link(false), context) : link(false)
}

/** Captures what `link` writes as a value. It runs before the statement that is being linked. */
export function linkCapture(
  context: LinkContext,
  span: Span,
  link: (inner: LinkContext) => void,
): Expression {
  const variable: Variable = { name: 'text', isAssigned: true }
  const inner: LinkContext = { ...context, depth: context.depth + 1, into: [] }
  link(inner)
  context.scope.routine.locals.push(variable)
  context.into.push({ kind: 'capture', variable, body: inner.into, span })
  return { kind: 'variable', variable, span }
}
