import type { Span } from '../../../diagnostics/source.js'
import type { Expression, Loop, Statement, Variable } from '../../ir.js'
import type * as ast from '../../parse/jinja/ast.js'
import {
  assign,
  dict,
  equals,
  evaluate,
  literal,
  local,
  operation,
  parameter,
  read,
  safeStep,
} from '../nodes.js'
import type { LinkContext } from './linker.js'

/** Returns the growing array of a loop's items, filled up to an index. */
export type Pull = (index: Expression | number, span: Span) => Expression

/** A `for` loop of either family, and what its body can learn through `loop`. */
export class LinkedLoop {
  readonly statement: Loop
  readonly #items: Variable
  #state: Variable | undefined

  /** Adds the loop to `context.into`. With `pull`, `items` is the array that it fills. */
  constructor(
    { target, source }: ast.StatementOf<'for'>,
    items: Expression,
    private readonly context: LinkContext,
    private readonly pull?: Pull,
    /** The state of a recursive loop. */
    private readonly recursion?: Expression,
  ) {
    const { span } = source
    this.#items = local('items', context)
    this.statement = {
      kind: 'for',
      span,
      source: read(this.#items, span),
      isChecked: true,
      key: undefined,
      item: parameter(target.kind === 'name' ? target.name : 'item'),
      object: undefined,
      body: [],
      otherwise: [],
    }
    context.into.push(assign(this.#items, items), this.statement)
  }

  /** The attributes that follow from the index and the count. */
  attribute(name: string, span: Span): Expression | undefined {
    const remaining = (from: Expression | number, ahead?: Expression) =>
      safeStep('countFrom', span, [this.#itemsUpTo(ahead, span), from], 'count')
    if (name === 'index') return this.#field('index1', span)
    if (name === 'index0') return this.#field('index', span)
    if (name === 'first') return this.#field('is_first', span)
    if (name === 'length') return remaining(0)
    if (name === 'revindex') return remaining(this.#field('index', span))
    if (name === 'revindex0') return remaining(this.#field('index1', span))
    if (name === 'last' && !this.pull) return this.#field('is_last', span)
    if (name === 'last')
      return equals(remaining(this.#field('index', span), this.#field('index1', span)), 1)
    if (name !== 'previtem' && name !== 'nextitem') return undefined
    const index = () => this.#field(name === 'previtem' ? 'index' : 'index1', span)
    const helper = name === 'previtem' ? 'itemBefore' : 'unpackedItem'
    return safeStep(helper, span, [this.#itemsUpTo(index(), span), index()])
  }

  /** The value of `loop`. Items are pulled up to the index `ahead`, or else to the end. */
  value(span: Span, ahead?: Expression): Expression {
    const { context } = this
    if (!this.#state) {
      this.#state = local('state', context)
      const state = this.recursion ?? dict([['depth0', literal(0, span)]], span)
      context.into.splice(context.into.indexOf(this.statement), 0, assign(this.#state, state))
    }
    const operands = [
      this.#itemsUpTo(ahead, span),
      this.#field('index', span),
      read(this.#state, span),
    ]
    return safeStep(context.linker.dialect.operations.loop, span, operands)
  }

  /** What must run before the next iteration. */
  advance(span: Span): Statement[] {
    return this.pull ? [evaluate(this.#itemsUpTo(this.#field('index1', span), span))] : []
  }

  #itemsUpTo(index: Expression | undefined, span: Span): Expression {
    return this.pull?.(index ?? Infinity, span) ?? read(this.#items, span)
  }

  #field(field: 'index' | 'index1' | 'is_first' | 'is_last', span: Span): Expression {
    return { kind: 'loop', loop: this.statement, field, span }
  }
}

/** The array that a loop runs over. */
export function itemsOf(
  { target, source }: ast.StatementOf<'for'>,
  value: Expression,
  { linker }: LinkContext,
): Expression {
  if (value.kind === 'operation' && value.helper === 'jinjaItems')
    return { ...value, helper: 'jinjaItemList' }
  const count = target.kind === 'tuple' ? target.items.length : 1
  return operation(linker.dialect.operations.iterate, source.span, [value, count])
}
