import { stepsOf } from '../../../runtime/template/lookup.js'
import type * as ast from './ast.js'
import type { Cursor, Parsing } from './cursor.js'
import { parseExpression, parseFilter } from './expressions.js'
import type { Token } from './scan.js'

/** The statement whose body is being read. */
export interface Opener {
  word: string
  cursor: Cursor
}

/** What a statement reads its bodies with. */
export interface BodyParser extends Parsing {
  readonly enclosing: string[]
  body(opener: Opener, ...words: string[]): { body: ast.Statement[]; word: string; cursor: Cursor }
  rest(opener: Opener, word: string): ast.Statement[]
}

/** Reads a statement, from after its word to the end of its last tag. */
type Parse = (parser: BodyParser, cursor: Cursor) => ast.Statement[]

function parseCondition(cursor: Cursor): ast.Expression {
  const test = parseExpression(cursor)
  cursor.end()
  return test
}

const parseIf: Parse = (parser, opening) => {
  const opener = { word: 'if', cursor: opening }
  const tag: ast.StatementOf<'if'> = { kind: 'if', branches: [], otherwise: [], span: opening.span }
  for (let test = parseCondition(opening); ; ) {
    const { body, word, cursor } = parser.body(opener, 'elif', 'else', 'endif')
    tag.branches.push({ test, body })
    if (word === 'elif' || (word === 'else' && cursor.accept('if'))) {
      test = parseCondition(cursor)
      continue
    }
    cursor.end()
    if (word === 'else') tag.otherwise = parser.rest(opener, 'endif')
    return [tag]
  }
}

const parseFor: Parse = (parser, opening) => {
  const first = opening.take('name', "the loop's variable").text
  const [key, item] = opening.accept(',')
    ? [first, opening.take('name', "the loop's variable").text]
    : [undefined, first]
  opening.expect('in')
  const source = parseExpression(opening)
  if (source.kind === 'conditional' && !source.alternate) opening.unexpected("'else'")
  opening.end()
  const { body, word, cursor } = parser.body({ word: 'for', cursor: opening }, 'else', 'endfor')
  cursor.end()
  const otherwise = word === 'else' ? parser.rest({ word: 'else', cursor }, 'endfor') : []
  return [{ kind: 'for', key, item, source, body, otherwise, span: opening.span }]
}

const parseJump =
  (kind: 'break' | 'continue'): Parse =>
  (parser, cursor) => {
    cursor.end()
    const isInLoop = parser.enclosing.findLast((word) => word !== 'if' && word !== 'else') === 'for'
    if (!isInLoop)
      cursor.fail('misplaced-statement', cursor.span, [
        kind,
        "in a loop, with only 'if' between them",
      ])
    return [{ kind, span: cursor.span }]
  }

const parseSet: Parse = (parser, cursor) => {
  const token = cursor.take('name', "a variable's name")
  const { text: name } = token
  const span = cursor.spanOf(token)
  const path = stepsOf(name)
  if (path.length > parser.config.limits.nesting) cursor.unexpected('a shorter name')
  parser.tree.setsLoop ||= path[0] === 'loop'
  if (cursor.peek().kind === 'end') {
    return [
      {
        kind: 'set',
        name,
        value: { kind: 'output', body: parser.rest({ word: 'set', cursor }, 'endset'), span },
        span,
      },
    ]
  }
  cursor.expect('=')
  return [{ kind: 'set', name, value: parseCondition(cursor), span }]
}

const parseFilterBlock: Parse = (parser, cursor) => {
  const { span } = cursor
  const { depth } = parser
  const output: ast.Expression = { kind: 'output', body: [], span }
  let value = parseFilter(cursor, output)
  for (; cursor.accept('|'); cursor.deepen()) value = parseFilter(cursor, value)
  cursor.end()
  output.body = parser.rest({ word: 'filter', cursor }, 'endfilter')
  parser.depth = depth
  return [{ kind: 'print', value, span }]
}

function templateName(cursor: Cursor) {
  const span = cursor.spanOf(cursor.peek())
  return { name: cursor.string("a template's name in quotes"), span }
}

function parseReference(word: 'include' | 'extends', cursor: Cursor): ast.Statement {
  if (cursor.peek().kind === 'string' && cursor.peek(1).kind === 'end')
    return { kind: word, ...templateName(cursor) }
  const name = parseCondition(cursor)
  return { kind: 'computed', word, name, span: name.span }
}

const parseInclude: Parse = (_, cursor) => [parseReference('include', cursor)]

const parseExtends: Parse = (parser, cursor) => {
  const tag = parseReference('extends', cursor)
  if (parser.enclosing.some((word) => !/^(?:if|else|for)$/.test(word))) {
    cursor.fail('misplaced-statement', cursor.span, [
      'extends',
      'outside blocks, macros, filters and captures',
    ])
  }
  return [tag]
}

function define<T>(
  cursor: Cursor,
  table: Map<string, T>,
  kind: string,
  token: Token,
  value: T,
): void {
  if (table.has(token.text))
    cursor.fail('duplicate-definition', cursor.spanOf(token), [kind, token.text])
  table.set(token.text, value)
}

/** The body of a block or a macro, whose last tag may repeat its name. */
function namedBody(
  parser: BodyParser,
  opening: Cursor,
  word: string,
  name: string,
): ast.Statement[] {
  opening.end()
  const { body, cursor } = parser.body({ word, cursor: opening }, `end${word}`)
  if (cursor.peek().text === name) cursor.next()
  cursor.end()
  return body
}

const parseBlock: Parse = (parser, cursor) => {
  const name = cursor.take('name', "the block's name")
  if (parser.enclosing.includes('macro'))
    cursor.fail('misplaced-statement', cursor.span, ['block', 'outside macros'])
  define(cursor, parser.tree.blocks, 'block', name, [])
  parser.tree.blocks.set(name.text, namedBody(parser, cursor, 'block', name.text))
  return [{ kind: 'block', name: name.text, span: cursor.span }]
}

const parseMacro: Parse = (parser, cursor) => {
  const name = cursor.take('name', "the macro's name")
  const parameters = new Map<string, ast.Macro['parameters'][number]>()
  cursor.expect('(')
  cursor.list(')', () => {
    const token = cursor.take('name', "a parameter's name")
    const fallback = cursor.accept('=') ? parseExpression(cursor) : undefined
    define(cursor, parameters, 'parameter', token, { name: token.text, fallback })
  })
  const macro: ast.Macro = {
    name: name.text,
    span: cursor.spanOf(name),
    parameters: [...parameters.values()],
    body: [],
  }
  define(cursor, parser.tree.macros, 'macro', name, macro)
  macro.body = namedBody(parser, cursor, 'macro', name.text)
  return []
}

const parseImport: Parse = (parser, cursor) => {
  const { name: template, span } = templateName(cursor)
  cursor.expect('as')
  parser.tree.imports.set(cursor.take('name', 'a name for the macros').text, {
    template,
    macro: undefined,
    span,
  })
  cursor.end()
  return []
}

const parseFrom: Parse = (parser, cursor) => {
  const { name: template } = templateName(cursor)
  cursor.expect('import')
  do {
    const macro = cursor.take('name', "a macro's name")
    const alias = cursor.accept('as') ? cursor.take('name', 'a name for the macro') : macro
    parser.tree.imports.set(alias.text, { template, macro: macro.text, span: cursor.spanOf(macro) })
  } while (cursor.accept(','))
  cursor.end()
  return []
}

/** The scanner has left the body as text. */
const parseRaw: Parse = (parser, cursor) => {
  cursor.end()
  return parser.rest({ word: 'raw', cursor }, 'endraw')
}

export const STATEMENTS = new Map<string, Parse>([
  ['if', parseIf],
  ['for', parseFor],
  ['break', parseJump('break')],
  ['continue', parseJump('continue')],
  ['set', parseSet],
  ['filter', parseFilterBlock],
  ['include', parseInclude],
  ['extends', parseExtends],
  ['block', parseBlock],
  ['macro', parseMacro],
  ['import', parseImport],
  ['from', parseFrom],
  ['raw', parseRaw],
])

/** The words that end a body, each with the statement that it belongs to. */
export const CLOSERS = new Map([
  ['else', 'if'],
  ['elif', 'if'],
  ...['if', 'for', 'set', 'filter', 'block', 'macro', 'raw'].map(
    (word) => [`end${word}`, word] as const,
  ),
])
