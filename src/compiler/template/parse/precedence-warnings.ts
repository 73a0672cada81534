import type * as ast from './ast.js'
import type { Cursor } from './cursor.js'

/** Warns where C++ Inja's precedence for `left operator right` is not what most authors expect. */
export function warnOfPrecedence(
  cursor: Cursor,
  start: number,
  left: ast.Expression,
  operator: string,
  right: ast.Expression,
): void {
  const { report, source } = cursor.parsing
  const span = cursor.spanFrom(start)
  const from = (offset: number) => source.text.slice(offset, span.end).replace(/\s+/g, ' ')
  // An operand in parentheses starts after `start`, and its author has chosen the grouping.
  const inner = left.kind === 'operator' && left.span.start === start ? left : undefined
  if (inner?.operator === 'or' && operator === 'and') {
    const first = source.text.slice(start, left.span.end)
    const hint = `write '(${first})${from(left.span.end)}', or put the 'and' and its sides in parentheses`
    report.warn('mixed-and-or', span, [], hint)
  }
  if (inner?.operator === 'not' && /^(?:[=!<>]=?|in)$/.test(operator)) {
    report.warn(
      'not-binds-tightly',
      span,
      [operator],
      `write 'not (${from(start + 'not'.length).trim()})'`,
    )
  }
  const isChained = [/^[<>]=?$/, /^[=!]=$/].some(
    (family) => family.test(operator) && family.test(inner?.operator ?? ''),
  )
  const middle = inner?.operands[1]
  if (isChained && middle) {
    const hint = `write '${source.text.slice(start, left.span.end)} and ${from(middle.span.start)}'`
    report.notice('chained-comparison', span, [], hint)
  }
  const isQuotient = right.kind === 'operator' && right.operator === '/'
  if (operator === '^' && (isQuotient || (right.kind === 'literal' && Number(right.value) % 1))) {
    report.warn(
      'fractional-exponent',
      right.span,
      [],
      "for a root, supply a function in the option 'functions'",
    )
  }
}
