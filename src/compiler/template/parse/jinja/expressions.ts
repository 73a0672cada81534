import type * as ast from './ast.js'
import type { Cursor } from './cursor.js'

export const noArguments = (): ast.Arguments => ({ positional: [], keywords: [] })

/** The parts of an expression that Jinja and Nunjucks write alike. */
export abstract class ExpressionParser {
  constructor(
    protected readonly cursor: Cursor,
    /** The names that are literals. */
    private readonly constants: ReadonlyMap<string, unknown>,
  ) {}

  abstract expression(): ast.Expression
  /** What a tag takes as its value. In Jinja, commas make it a tuple. */
  abstract value(withConditional?: boolean): ast.Expression
  /** The names after `for` or `set`. */
  abstract target(allowsAttribute?: boolean): ast.Target
  protected abstract negation(): ast.Expression
  /** Parses what follows `(`. */
  protected abstract group(): ast.Expression
  /** Parses what follows `[` after a value. */
  protected abstract subscript(object: ast.Expression): ast.Expression
  protected abstract argument(args: ast.Arguments): void
  protected abstract dictKey(): ast.Expression

  /** Parses `name(arguments)`, applied to `operand`. */
  filter(operand: ast.Expression): ast.ExpressionOf<'filter' | 'test'> {
    const { cursor } = this
    const { name, nameSpan } = this.dottedName('the name of a filter')
    const args = cursor.at('(') ? this.arguments() : noArguments()
    return { kind: 'filter', name, nameSpan, operand, args, span: cursor.since(operand) }
  }

  /** Takes a name that is being assigned. */
  assignedName(): ast.Target & { kind: 'name' } {
    const { cursor } = this
    if (this.constants.has(cursor.peek().text)) cursor.unexpected('a name')
    const { text: name, span } = cursor.take('name', 'a name')
    cursor.mentions.push({ name, isRead: false })
    return { kind: 'name', name, span }
  }

  protected disjunction(): ast.Expression {
    return this.#logical('or', () => this.#logical('and', () => this.negation()))
  }

  /** Parses operators that bind equally, from left to right. */
  protected binary(operators: string[], operand: () => ast.Expression): ast.Expression {
    let left = operand()
    while (this.cursor.at(...operators))
      left = this.combine(left, this.cursor.next().text, operand())
    return left
  }

  protected combine(left: ast.Expression, operator: string, right: ast.Expression): ast.Expression {
    const span = left.span.source.span(left.span.start, right.span.end)
    return { kind: 'binary', operator, left, right, span }
  }

  /** A value with its signs, attributes, subscripts and calls, but not its filters. */
  protected signed(): ast.Expression {
    const { cursor } = this
    if (!cursor.at('-', '+')) return this.postfix(this.primary())
    const sign = cursor.next()
    const operand = cursor.nested(() => this.signed())
    return { kind: 'unary', operator: sign.text, operand, span: cursor.since(sign) }
  }

  protected primary(): ast.Expression {
    const { cursor } = this
    const token = cursor.peek()
    const { kind, text, value, span } = token
    if (cursor.skip('(')) return this.group()
    if (cursor.skip('[')) {
      const items = cursor.list(']', () => this.expression())
      return { kind: 'list', items, span: cursor.since(token) }
    }
    if (cursor.skip('{')) {
      const entries = cursor.list('}', () => this.#entry())
      return { kind: 'dict', entries, span: cursor.since(token) }
    }
    if (kind === 'number' || kind === 'string') {
      cursor.next()
      return { kind: 'literal', value, span }
    }
    cursor.take('name', 'a value')
    if (this.constants.has(text)) return { kind: 'literal', value: this.constants.get(text), span }
    cursor.mentions.push({ name: text, isRead: true })
    return { kind: 'name', name: text, span }
  }

  protected postfix(start: ast.Expression): ast.Expression {
    const { cursor } = this
    for (let node = start; ; ) {
      if (cursor.skip('.')) node = this.#member(node)
      else if (cursor.skip('[')) node = this.subscript(node)
      else if (cursor.at('(')) node = this.call(node)
      else return node
    }
  }

  protected call(callee: ast.Expression): ast.Expression {
    return { kind: 'call', callee, args: this.arguments(), span: this.cursor.since(callee) }
  }

  protected arguments(): ast.Arguments {
    const args = noArguments()
    this.cursor.expect('(')
    this.cursor.list(')', () => this.argument(args))
    return args
  }

  /** Parses `name=value`, if that comes next. */
  protected keyword({ keywords }: ast.Arguments): boolean {
    const { cursor } = this
    const { kind, text } = cursor.peek()
    if (kind !== 'name' || !cursor.skip(text, '=')) return false
    keywords.push([text, this.expression()])
    return true
  }

  protected dottedName(expected: string) {
    const { cursor } = this
    const first = cursor.take('name', expected)
    let name = first.text
    while (cursor.skip('.')) name += `.${cursor.take('name', expected).text}`
    return { name, nameSpan: cursor.since(first) }
  }

  #logical(kind: 'and' | 'or', operand: () => ast.Expression): ast.Expression {
    let left = operand()
    while (this.cursor.skip(kind))
      left = { kind, left, right: operand(), span: this.cursor.since(left) }
    return left
  }

  #entry(): [ast.Expression, ast.Expression] {
    const key = this.dictKey()
    this.cursor.expect(':')
    return [key, this.expression()]
  }

  #member(object: ast.Expression): ast.Expression {
    const { cursor } = this
    if (cursor.peek().kind === 'number')
      return { kind: 'item', object, key: this.primary(), span: cursor.since(object) }
    const { text: name, span: nameSpan } = cursor.take('name', 'the name of an attribute')
    cursor.attributes.add(name)
    return { kind: 'attribute', object, name, nameSpan, span: cursor.since(object) }
  }
}
