import type { Source, Span } from '../../../diagnostics/source.js'
import type { SchemaComment } from '../comments.js'

// The syntax tree of a template of the Jinja family. Names are not resolved yet.

export type Expression = { span: Span } & (
  | { kind: 'literal'; value: unknown }
  | { kind: 'regex'; pattern: string; flags: string }
  | { kind: 'name'; name: string }
  | { kind: 'list' | 'tuple'; items: Expression[] }
  | { kind: 'dict'; entries: [key: Expression, value: Expression][] }
  | { kind: 'attribute'; object: Expression; name: string; nameSpan: Span }
  | { kind: 'item'; object: Expression; key: Expression }
  /** The start, the stop and the step. */
  | { kind: 'slice'; object: Expression; bounds: (Expression | undefined)[] }
  | { kind: 'not'; operand: Expression }
  | { kind: 'unary'; operator: string; operand: Expression }
  | { kind: 'binary'; operator: string; left: Expression; right: Expression }
  | { kind: 'and' | 'or'; left: Expression; right: Expression }
  /** `a < b <= c` has two operators and three operands. */
  | { kind: 'comparison'; operators: string[]; operands: Expression[] }
  | {
      kind: 'conditional'
      test: Expression
      consequent: Expression
      alternate: Expression | undefined
    }
  | { kind: 'call'; callee: Expression; args: Arguments }
  | { kind: 'filter' | 'test'; name: string; nameSpan: Span; operand: Expression; args: Arguments }
  /** What `body` writes: the value of a block `set`, or the input of a `filter` tag. */
  | { kind: 'output'; body: Statement[]; tag: 'set' | 'filter' }
  /** The body of a `call` tag, which is passed as the keyword argument `caller`. */
  | { kind: 'caller'; macro: Macro }
)

export interface Arguments {
  positional: Expression[]
  keywords: [name: string, value: Expression][]
  /** `*list` */
  spread?: Expression
  /** `**dict` */
  keywordSpread?: Expression
}

/** What `set`, `for` and `with` assign to. */
export type Target = { span: Span } & (
  | { kind: 'name'; name: string }
  | { kind: 'tuple'; items: Target[] }
  | { kind: 'attribute'; object: string; name: string }
)

export type Statement = { span: Span } & (
  | { kind: 'text'; text: string }
  | { kind: 'print' | 'do'; value: Expression }
  /** A `call` or `filter` tag, which writes the result of `value`. */
  | { kind: 'write'; value: Expression }
  | { kind: 'if'; branches: { test: Expression; body: Statement[] }[]; otherwise: Statement[] }
  | {
      kind: 'switch'
      subject: Expression
      cases: { value: Expression; body: Statement[] }[]
      otherwise: Statement[]
    }
  | {
      kind: 'for'
      target: Target
      source: Expression
      filter: Expression | undefined
      isRecursive: boolean
      /** Whether the body names `loop` or has a scoped block. Only then do includes see `loop`. */
      usesLoop: boolean
      body: Statement[]
      otherwise: Statement[]
    }
  | { kind: 'break' | 'continue' }
  /** Each target gets the whole value. */
  | { kind: 'set'; targets: Target[]; value: Expression }
  | { kind: 'with'; assignments: [Target, Expression][]; body: Statement[] }
  | { kind: 'autoescape'; value: Expression; body: Statement[] }
  | { kind: 'macro'; macro: Macro }
  | { kind: 'block'; block: Block }
  | { kind: 'extends'; template: Expression }
  | { kind: 'include'; template: Expression; ignoresMissing: boolean; withContext: boolean }
  | { kind: 'import'; template: Expression; imports: Import[]; withContext: boolean }
)

export type StatementOf<Kind extends Statement['kind']> = Statement & { kind: Kind }
export type ExpressionOf<Kind extends Expression['kind']> = Expression & { kind: Kind }

/** One export of a template, or with no `name` all of them. */
export interface Import {
  name: string | undefined
  alias: string
  span: Span
}

export interface Parameter {
  name: string
  span: Span
  fallback: Expression | undefined
}

export interface Macro {
  name: string
  span: Span
  parameters: Parameter[]
  /** Which of `caller`, `varargs` and `kwargs` the body reads. */
  implicit: ReadonlySet<string>
  body: Statement[]
}

export interface Block {
  name: string
  span: Span
  isScoped: boolean
  isRequired: boolean
  body: Statement[]
}

export interface Template {
  source: Source
  body: Statement[]
  /** Every block, wherever it stands. */
  blocks: Map<string, Block>
  /** The names that some `set`, `macro` or import assigns. */
  assigned: Set<string>
  /** The names of the attributes and the methods that occur. */
  attributes: ReadonlySet<string>
  /** The words of the tags that occur. */
  tags: Set<string>
  /** Whether some macro defines or imports another. */
  definesInMacros?: boolean
  schema: SchemaComment | undefined
}

/** The template being compiled, and the way to those that it names. */
export interface Trees {
  main: Template
  find(name: string, from: Template): Template | undefined
}
