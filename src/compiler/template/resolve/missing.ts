import type { Span } from '../../diagnostics/source.js'
import type { Expression, Statement } from '../ir.js'
import type { ExpectedType, LinkContext } from './linker.js'

function emptyValue(expected: ExpectedType, span: Span): Expression {
  if (expected === 'array') return { kind: expected, operands: [], span }
  if (expected === 'object') return { kind: expected, keys: [], operands: [], span }
  const value =
    expected === 'string' || expected === 'text'
      ? ''
      : expected === 'number' || expected === 'count'
        ? 0
        : null
  return { kind: 'literal', value, span }
}

/**
 * Links an expression that may be undefined. Unless `missing` is 'error', it falls back on the
 * empty value of the expected type.
 */
export function withMissingFallback(
  { linker }: LinkContext,
  expected: ExpectedType,
  link: (optional: boolean) => Expression,
): Expression {
  if (expected === 'optional' || linker.config.missing === 'error')
    return link(expected === 'optional')
  const value = link(true)
  return {
    kind: 'default',
    operands: [value, emptyValue(expected, value.span)],
    isImplied: true,
    span: value.span,
  }
}

/** The parts that may be missing, of those that `expression` always evaluates. */
function mayBeMissing(expression: Expression | undefined): Expression[] {
  if (!expression || !('operands' in expression)) return []
  const { kind, operands } = expression
  if (kind === 'default') return expression.isImplied ? [expression.operands[0]] : []
  return (
    kind === 'and' || kind === 'or' || kind === 'conditional' ? [operands[0]] : operands
  ).flatMap(mayBeMissing)
}

/** For `missing: 'keep'`: prints the value, or the tag itself if part of the value is missing. */
export function printOrKeepTag(print: Statement, value: Expression, span: Span): Statement {
  const tag: Statement = { kind: 'text', text: span.source.text.slice(span.start, span.end), span }
  const branches = mayBeMissing(value).map((part) => ({
    test: {
      kind: 'not',
      operands: [{ kind: 'defined', operands: [copyOf(part)], isImplied: true, span }],
      span,
    } as Expression,
    body: [tag],
  }))
  return branches.length > 0 ? { kind: 'if', branches, otherwise: [print], span } : print
}

/** Passes rewrite expressions in place, so a node must not appear twice in the tree. */
const copyOf = (expression: Expression): Expression =>
  'operands' in expression
    ? ({
        ...expression,
        operands: expression.operands.map((operand) => operand && copyOf(operand)),
      } as Expression)
    : { ...expression }
