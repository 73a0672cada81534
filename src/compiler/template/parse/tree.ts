import type { Source, Span } from '../../diagnostics/source.js'

// A template as it is written, in the words of the `inja` dialect. Names are not resolved yet.

export type Term = { span: Span } & (
  | { kind: 'literal'; value: unknown }
  | { kind: 'array'; items: Term[] }
  | { kind: 'object'; entries: [string, Term][] }
  | { kind: 'name'; name: string }
  | { kind: 'operator'; operator: string; operands: Term[] }
  | { kind: 'conditional'; test: Term; consequent: Term; alternate: Term | undefined }
  | { kind: 'defined'; operand: Term }
  /** What `body` writes: the value of a block `set`, or the input of a `filter`. */
  | { kind: 'output'; body: Tag[] }
  | Call
)

export interface Call {
  kind: 'call'
  /** Of the function's name. */
  span: Span
  name: string
  positional: Term[]
  named: [string, Term][]
}

export type Tag = { span: Span } & (
  | { kind: 'text'; text: string }
  | { kind: 'print'; value: Term }
  | { kind: 'if'; branches: { test: Term; body: Tag[] }[]; otherwise: Tag[] }
  | {
      kind: 'for'
      key: string | undefined
      item: string
      source: Term
      body: Tag[]
      otherwise: Tag[]
    }
  | { kind: 'set'; name: string; value: Term }
  | { kind: 'include'; name: string }
  | { kind: 'extends' | 'block'; name: string }
  | { kind: 'break' | 'continue' }
)

export type TagOf<Kind extends Tag['kind']> = Tag & { kind: Kind }
export type TermOf<Kind extends Term['kind']> = Term & { kind: Kind }

export interface Macro {
  name: string
  span: Span
  parameters: { name: string; fallback: Term | undefined }[]
  body: Tag[]
}

/** A macro of another template, or with no `macro` all of them. */
export interface Import {
  template: string
  macro: string | undefined
  span: Span
}

export interface Tree {
  source: Source
  body: Tag[]
  // These three hold for the whole template, wherever in it they stand.
  blocks: Map<string, Tag[]>
  macros: Map<string, Macro>
  imports: Map<string, Import>
  calls: Call[]
  /** Whether some `set` writes to `loop`. */
  setsLoop: boolean
  schema: { reference: string; validate: boolean; span: Span } | undefined
}
