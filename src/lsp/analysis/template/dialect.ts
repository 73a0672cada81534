// Everything that the analysis knows about a dialect comes from the compiler through this file.
import { type Builtin, FUNCTIONS } from '../../../compiler/template/builtins.js'
import { type Syntax, syntaxOf } from '../../../compiler/template/options.js'
import { keywordOf } from '../../../compiler/template/parse/dialect.js'
import { CLOSERS, STATEMENTS } from '../../../compiler/template/parse/statements.js'
import type { Completion, TemplateDocument } from '../document.js'
import { describeBuiltins } from './signatures.js'

export interface Dialect {
  syntax: Syntax
  /** Matches one character of a name. */
  nameCharacter: RegExp
  /** Every word that can start a statement, `else` and `endif` too. */
  statements: string[]
  /** Returns the usual spelling of a statement's word. */
  keywordOf(word: string): string
  /** The built-ins that can be called, that can follow `|`, and that can follow `is`. */
  builtins(role: CallRole): Completion[]
}

export type CallRole = 'function' | 'filter' | 'test'

export function dialectOf({ options = {} }: TemplateDocument): Dialect {
  const syntax = syntaxOf(options)
  return {
    syntax,
    nameCharacter: /[\p{L}\p{M}\p{N}_@$-]/u,
    statements: [...STATEMENTS.keys(), ...CLOSERS.keys()],
    keywordOf: (word) => keywordOf(word, syntax),
    builtins: (role) =>
      role === 'test'
        ? [{ label: 'defined', kind: 'keyword' }]
        : describeBuiltins(FUNCTIONS as Record<string, Builtin>),
  }
}
