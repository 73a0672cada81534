import { fail } from '../../../diagnostics/diagnostic.js'
import type * as ast from './ast.js'
import type { Cursor } from './cursor.js'
import { ExpressionParser, noArguments } from './expressions.js'

const CONSTANTS = new Map([
  ['true', true],
  ['True', true],
  ['false', false],
  ['False', false],
  ['none', null],
  ['None', null],
])

/**
 * Jinja's expressions. From the loosest: `if`, `or`, `and`, `not`, comparisons, `+` and `-`, `~`,
 * `*` and its like, `**`, filters and tests, signs.
 */
export class JinjaExpressionParser extends ExpressionParser {
  constructor(cursor: Cursor) {
    super(cursor, CONSTANTS)
  }

  expression(): ast.Expression {
    const { cursor } = this
    return cursor.nested(() => {
      let node = this.disjunction()
      while (cursor.skip('if')) {
        const test = this.disjunction()
        const alternate = cursor.skip('else') ? this.expression() : undefined
        node = { kind: 'conditional', test, consequent: node, alternate, span: cursor.since(node) }
      }
      return node
    })
  }

  value(withConditional = true): ast.Expression {
    return this.#tuple(() => (withConditional ? this.expression() : this.disjunction()))
  }

  target(allowsAttribute = false): ast.Target {
    const { cursor } = this
    return this.#tuple((): ast.Target => {
      const first = cursor.peek()
      if (cursor.skip('(')) {
        const inner = cursor.nested(() => this.target())
        cursor.expect(')')
        return inner
      }
      if (!allowsAttribute || first.kind !== 'name' || !cursor.skip(first.text, '.'))
        return this.assignedName()
      const { text: name } = cursor.take('name', 'the name of an attribute')
      return { kind: 'attribute', object: first.text, name, span: cursor.since(first) }
    })
  }

  protected negation(): ast.Expression {
    const { cursor } = this
    const first = cursor.peek()
    if (!cursor.skip('not')) return this.#comparison()
    return { kind: 'not', operand: cursor.nested(() => this.negation()), span: cursor.since(first) }
  }

  protected override primary(): ast.Expression {
    const { cursor } = this
    const first = cursor.peek()
    if (first.kind !== 'string') return super.primary()
    let value = ''
    while (cursor.peek().kind === 'string') value += cursor.next().value
    return { kind: 'literal', value, span: cursor.since(first) }
  }

  protected group(): ast.Expression {
    const { cursor } = this
    const open = cursor.peek(-1)
    if (cursor.skip(')')) return { kind: 'tuple', items: [], span: cursor.since(open) }
    const inner = this.value()
    cursor.expect(')')
    return inner.kind === 'name' ? inner : { ...inner, span: cursor.since(open) }
  }

  protected subscript(object: ast.Expression): ast.Expression {
    const { cursor } = this
    const bound = () => (cursor.at(':', ']') ? undefined : this.expression())
    const start = cursor.at(':') ? undefined : this.value()
    const bounds = cursor.skip(':') && [start, bound(), cursor.skip(':') ? bound() : undefined]
    cursor.expect(']')
    const span = cursor.since(object)
    return bounds
      ? { kind: 'slice', object, bounds, span }
      : { kind: 'item', object, key: start as ast.Expression, span }
  }

  protected argument(args: ast.Arguments): void {
    const { cursor } = this
    const { text, span } = cursor.peek()
    if (args.keywordSpread) cursor.unexpected("')'")
    if (cursor.skip('**')) args.keywordSpread = this.expression()
    else if (!args.spread && cursor.skip('*')) args.spread = this.expression()
    else if (this.keyword(args)) {
      if (args.keywords.findIndex(([name]) => name === text) < args.keywords.length - 1)
        fail('duplicate-definition', span, ['argument', text])
    } else if (args.spread || args.keywords.length > 0) cursor.unexpected('a keyword argument')
    else args.positional.push(this.expression())
  }

  protected dictKey(): ast.Expression {
    return this.expression()
  }

  /** One item, or with commas a tuple of them. */
  #tuple<Item extends { span: ast.Expression['span'] }>(parseItem: () => Item) {
    const { cursor } = this
    const first = parseItem()
    if (!cursor.at(',')) return first
    const items = [first]
    while (cursor.skip(',') && !cursor.isAtClose && !cursor.at(')', ']', 'in', 'recursive'))
      items.push(parseItem())
    return { kind: 'tuple' as const, items, span: cursor.since(first) }
  }

  #comparison(): ast.Expression {
    const { cursor } = this
    const first = this.#arithmetic()
    const [operators, operands]: [string[], ast.Expression[]] = [[], [first]]
    for (;;) {
      if (cursor.at('==', '!=', '<', '<=', '>', '>=', 'in')) operators.push(cursor.next().text)
      else if (cursor.skip('not', 'in')) operators.push('not in')
      else break
      operands.push(this.#arithmetic())
    }
    if (operators.length === 0) return first
    return { kind: 'comparison', operators, operands, span: cursor.since(first) }
  }

  #arithmetic(): ast.Expression {
    const power = () => this.binary(['**'], () => this.#filtered())
    const product = () => this.binary(['*', '/', '//', '%'], power)
    return this.binary(['+', '-'], () => this.binary(['~'], product))
  }

  #filtered(): ast.Expression {
    const { cursor } = this
    for (let node = this.signed(); ; ) {
      if (cursor.skip('|')) node = this.filter(node)
      else if (cursor.skip('is')) node = this.#test(node)
      else if (cursor.at('(')) node = this.call(node)
      else return node
    }
  }

  #test(operand: ast.Expression): ast.Expression {
    const { cursor } = this
    const isNegated = cursor.skip('not')
    const { name, nameSpan } = this.dottedName('the name of a test')
    if (cursor.at('is')) cursor.unexpected('an operator', 'put the first test in parentheses')
    const args = cursor.at('(') ? this.arguments() : this.#bareArgument()
    const span = cursor.since(operand)
    const test: ast.Expression = { kind: 'test', name, nameSpan, operand, args, span }
    return isNegated ? { kind: 'not', operand: test, span } : test
  }

  /** A test may take one argument without parentheses, as in `is divisibleby 3`. */
  #bareArgument(): ast.Arguments {
    const { cursor } = this
    const args = noArguments()
    const startsValue = /^(?:name|string|number)$/.test(cursor.peek().kind) || cursor.at('[', '{')
    if (startsValue && !cursor.at('else', 'or', 'and'))
      args.positional.push(this.postfix(this.primary()))
    return args
  }
}
