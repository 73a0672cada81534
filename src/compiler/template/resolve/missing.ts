import type { Span } from '../../diagnostics/source.js'
import type { Expression, Statement } from '../ir.js'
import type { Wanted } from './expressions.js'
import type { Place } from './linker.js'

function nothing(wanted: Wanted, span: Span): Expression {
  if (wanted === 'array') return { kind: wanted, operands: [], span }
  if (wanted === 'object') return { kind: wanted, keys: [], operands: [], span }
  const value =
    wanted === 'string' || wanted === 'text'
      ? ''
      : wanted === 'number' || wanted === 'count'
        ? 0
        : null
  return { kind: 'literal', value, span }
}

/** Something that may be missing. Unless that is an error, it then is the empty value of the type that is wanted. */
export function orNothing(
  { linker }: Place,
  wanted: Wanted,
  link: (optional: boolean) => Expression,
): Expression {
  if (wanted === 'optional' || linker.config.missing === 'error') return link(wanted === 'optional')
  const value = link(true)
  return {
    kind: 'default',
    operands: [value, nothing(wanted, value.span)],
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

/** For `missing: "keep"`: prints the value, or where a part of it is missing, the tag. */
export function whenNothingIsMissing(print: Statement, value: Expression, span: Span): Statement {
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

/** Passes rewrite in place, so no expression may stand twice. */
const copyOf = (expression: Expression): Expression =>
  'operands' in expression
    ? ({
        ...expression,
        operands: expression.operands.map((operand) => operand && copyOf(operand)),
      } as Expression)
    : { ...expression }
