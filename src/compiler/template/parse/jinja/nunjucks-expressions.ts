import { fail } from '../../../diagnostics/diagnostic.js'
import type * as ast from './ast.js'
import type { Cursor } from './cursor.js'
import { ExpressionParser, noArguments } from './expressions.js'

const CONSTANTS = new Map([
  ['true', true],
  ['false', false],
  ['none', null],
  ['null', null],
])

/**
 * Nunjucks' expressions. Nunjucks writes most operators into JavaScript without parentheses, so
 * they bind as JavaScript's do: `not a == b` is `(not a) == b`, and `~` binds as `+` does.
 */
export class NunjucksExpressionParser extends ExpressionParser {
  /** The operations that are kept whole: those in parentheses, and those that become calls. */
  readonly #closed = new Set<ast.Expression>()

  constructor(cursor: Cursor) {
    super(cursor, CONSTANTS)
  }

  expression(): ast.Expression {
    const { cursor } = this
    return cursor.nested(() => {
      const consequent = this.disjunction()
      if (!cursor.skip('if')) return consequent
      const test = this.disjunction()
      const alternate: ast.Expression = cursor.skip('else')
        ? this.disjunction()
        : { kind: 'literal', value: '', span: test.span }
      return { kind: 'conditional', test, consequent, alternate, span: cursor.since(consequent) }
    })
  }

  value(): ast.Expression {
    return this.expression()
  }

  target(): ast.Target {
    const { cursor } = this
    const first = this.assignedName()
    const items = [first]
    while (cursor.skip(',')) items.push(this.assignedName())
    return items.length > 1 ? { kind: 'tuple', items, span: cursor.since(first) } : first
  }

  protected negation(): ast.Expression {
    const { cursor } = this
    const { span } = cursor.peek()
    if (!cursor.skip('not')) return this.#membership()
    const negated = (node: ast.Expression): ast.Expression =>
      node.kind === 'binary' && !this.#closed.has(node)
        ? { ...node, left: cursor.nested(() => negated(node.left)) }
        : { kind: 'not', operand: node, span: span.source.span(span.start, node.span.end) }
    return negated(cursor.nested(() => this.negation()))
  }

  protected override primary(): ast.Expression {
    const { kind, text, span } = this.cursor.peek()
    if (kind !== 'regex') return super.primary()
    this.cursor.next()
    const end = text.lastIndexOf('/')
    const [pattern, flags] = [text.slice(2, end), text.slice(end + 1)]
    try {
      new RegExp(pattern, flags)
    } catch {
      fail('invalid-literal', span, ['regular expression', text])
    }
    return { kind: 'regex', pattern, flags, span }
  }

  protected group(): ast.Expression {
    const { cursor } = this
    const open = cursor.peek(-1)
    if (cursor.at(')')) cursor.unexpected('a value')
    const items = cursor.list(')', () => this.expression())
    const [only] = items as [ast.Expression]
    const span = cursor.since(open)
    if (items.length > 1) return { kind: 'tuple', items, span }
    return only.kind === 'name' ? only : this.#close({ ...only, span })
  }

  protected subscript(object: ast.Expression): ast.Expression {
    const key = this.expression()
    this.cursor.expect(']')
    return { kind: 'item', object, key, span: this.cursor.since(object) }
  }

  protected argument(args: ast.Arguments): void {
    if (!this.keyword(args)) args.positional.push(this.expression())
  }

  protected dictKey(): ast.Expression {
    const { cursor } = this
    const { kind, text, value, span } = cursor.peek()
    cursor.take(kind === 'string' ? kind : 'name', 'a name or a string as the key')
    return { kind: 'literal', value: value ?? text, span }
  }

  #close(node: ast.Expression): ast.Expression {
    this.#closed.add(node)
    return node
  }

  #membership(): ast.Expression {
    const { cursor } = this
    for (let node = this.#test(); ; ) {
      const isNegated = cursor.skip('not', 'in')
      if (!isNegated && !cursor.skip('in')) return node
      node = this.#close(this.combine(node, 'in', this.#test()))
      if (isNegated) node = { kind: 'not', operand: node, span: node.span }
    }
  }

  #test(): ast.Expression {
    const { cursor } = this
    const operand = this.#comparison()
    if (!cursor.skip('is')) return operand
    const isNegated = cursor.skip('not')
    const { text, span: nameSpan } = cursor.take('name', 'the name of a test')
    const args = cursor.at('(') ? this.arguments() : noArguments()
    // `none` is read as a literal first, whose value then names the test.
    const name = text === 'none' ? 'null' : text
    const span = cursor.since(operand)
    const test: ast.Expression = { kind: 'test', name, nameSpan, operand, args, span }
    return isNegated ? { kind: 'not', operand: test, span } : test
  }

  #comparison(): ast.Expression {
    const sum = () => this.binary(['+', '-', '~'], () => this.#product())
    const order = () => this.binary(['<', '>', '<=', '>='], sum)
    return this.binary(['==', '!=', '===', '!=='], order)
  }

  #product(): ast.Expression {
    const { cursor } = this
    let [left, ...rest] = this.#factors()
    for (;;) {
      for (const right of rest) left = this.combine(left, '%', right)
      if (!cursor.at('*', '/')) return left
      const operator = cursor.next().text
      const [first, ...others] = this.#factors()
      left = this.combine(left, operator, first)
      rest = others
    }
  }

  /**
   * The operands of a run of `%`. A `//` takes whole runs on both its sides, and gives one operand.
   */
  #factors(): [ast.Expression, ...ast.Expression[]] {
    const { cursor } = this
    const run = () => {
      const operands: [ast.Expression, ...ast.Expression[]] = [this.#power()]
      while (cursor.skip('%')) operands.push(this.#power())
      return operands
    }
    const remainder = (operands: ast.Expression[]) =>
      operands.reduce((left, right) => this.combine(left, '%', right))
    let operands = run()
    while (cursor.skip('//')) {
      const [left, [divisor, ...rest]] = [remainder(operands), run()]
      const one: ast.Expression = { kind: 'literal', value: 1, span: cursor.since(divisor) }
      const floored =
        rest.length === 0
          ? this.combine(left, '//', divisor)
          : this.combine(remainder([this.combine(left, '/', divisor), ...rest]), '//', one)
      operands = [this.#close(floored)]
    }
    return operands
  }

  #power(): ast.Expression {
    let node = this.#filtered()
    while (this.cursor.skip('**')) node = this.#close(this.combine(node, '**', this.#filtered()))
    return node
  }

  #filtered(): ast.Expression {
    let node = this.signed()
    while (this.cursor.skip('|')) node = this.filter(node)
    return node
  }
}
