import type { Source, Span } from '../../diagnostics/source.js'
import type { SchemaComment } from './comments.js'

// The syntax tree of a template, in the words of the `inja` dialect. Names are not resolved yet.

export type Expression = { span: Span } & (
  | { kind: 'literal'; value: unknown }
  | { kind: 'array'; items: Expression[] }
  | { kind: 'object'; entries: [string, Expression][] }
  | { kind: 'name'; name: string }
  | { kind: 'operator'; operator: string; operands: Expression[] }
  | {
      kind: 'conditional'
      test: Expression
      consequent: Expression
      alternate: Expression | undefined
    }
  | { kind: 'defined'; operand: Expression }
  /** What `body` writes: the value of a block `set`, or the input of a `filter`. */
  | { kind: 'output'; body: Statement[] }
  | Call
)

export interface Call {
  kind: 'call'
  /** The span of the function's name. */
  span: Span
  name: string
  positional: Expression[]
  named: [string, Expression][]
}

export type Statement = { span: Span } & (
  | { kind: 'text'; text: string }
  | { kind: 'print'; value: Expression }
  | { kind: 'if'; branches: { test: Expression; body: Statement[] }[]; otherwise: Statement[] }
  | {
      kind: 'for'
      key: string | undefined
      item: string
      source: Expression
      body: Statement[]
      otherwise: Statement[]
    }
  | { kind: 'set'; name: string; value: Expression }
  | { kind: 'include' | 'extends' | 'block'; name: string }
  /** An `include` or an `extends` whose name is not a literal. */
  | { kind: 'computed'; word: 'include' | 'extends'; name: Expression }
  | { kind: 'break' | 'continue' }
)

export type StatementOf<Kind extends Statement['kind']> = Statement & { kind: Kind }
export type ExpressionOf<Kind extends Expression['kind']> = Expression & { kind: Kind }

export interface Macro {
  name: string
  span: Span
  parameters: { name: string; fallback: Expression | undefined }[]
  body: Statement[]
}

/** A macro of another template, or with no `macro` all of them. */
export interface Import {
  template: string
  macro: string | undefined
  span: Span
}

export interface Template {
  source: Source
  body: Statement[]
  // Blocks, macros and imports are visible in the whole template, wherever they are defined.
  blocks: Map<string, Statement[]>
  macros: Map<string, Macro>
  imports: Map<string, Import>
  calls: Call[]
  /** Whether some `set` writes to `loop`. */
  setsLoop: boolean
  schema: SchemaComment | undefined
}
