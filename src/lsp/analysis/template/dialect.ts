// Everything that the analysis knows about a dialect's words comes from the compiler through this
// file.
import { type Builtin, FUNCTIONS } from '../../../compiler/template/builtins.js'
import { dialectNamed } from '../../../compiler/template/dialects/index.js'
import {
  type DialectName,
  isJinjaFamily,
  type Syntax,
  syntaxOf,
} from '../../../compiler/template/options.js'
import { dialectOfComment } from '../../../compiler/template/parse/comments.js'
import { keywordOf } from '../../../compiler/template/parse/dialect.js'
import { STATEMENTS as JINJA_STATEMENTS } from '../../../compiler/template/parse/jinja/statements.js'
import { CLOSERS, STATEMENTS } from '../../../compiler/template/parse/statements.js'
import type { Completion, TemplateDocument } from '../document.js'
import { describeBuiltins } from './inja-functions.js'
import { describeLibrary } from './jinja-functions.js'

export interface Dialect {
  name: DialectName
  /** Whether it is of Inja's family, and not of Jinja's. */
  isInja: boolean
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

/** The statements of the Jinja family that have no body. */
const WITHOUT_END = /^(?:extends|include|import|from|do|print|break|continue)$/

/** The words that a family's table of statements leaves to the lexer or to another statement. */
const OTHER_WORDS = {
  jinja: ['elif', 'else', 'raw', 'endraw'],
  nunjucks: ['elif', 'else', 'case', 'default', 'raw', 'endraw', 'verbatim', 'endverbatim'],
}

export function dialectOf({ text, options = {} }: TemplateDocument): Dialect {
  const syntax = syntaxOf({ ...options, dialect: dialectOfComment(text) ?? options.dialect })
  return isJinjaFamily(syntax.dialect) ? jinjaDialect(syntax) : injaDialect(syntax)
}

const injaDialect = (syntax: Syntax): Dialect => ({
  name: syntax.dialect,
  isInja: true,
  syntax,
  nameCharacter: /[\p{L}\p{M}\p{N}_@$-]/u,
  statements: [...STATEMENTS.keys(), ...CLOSERS.keys()],
  keywordOf: (word) => keywordOf(word, syntax),
  builtins: (role) =>
    role === 'test'
      ? [{ label: 'defined', kind: 'keyword' }]
      : describeBuiltins(FUNCTIONS as Record<string, Builtin>),
})

function jinjaDialect(syntax: Syntax): Dialect {
  const table = dialectNamed(syntax.dialect)
  const openers = [...Object.keys(JINJA_STATEMENTS[table.family]), ...(table.transparentTags ?? [])]
  const ends = openers.filter((word) => !WITHOUT_END.test(word)).map((word) => `end${word}`)
  return {
    name: syntax.dialect,
    isInja: false,
    syntax,
    nameCharacter: /[\p{L}\p{M}\p{N}_$]/u,
    statements: [...openers, ...OTHER_WORDS[table.family], ...ends],
    keywordOf: (word) => word,
    builtins: (role) => describeLibrary(table, role),
  }
}
