import { fail } from '../../../diagnostics/diagnostic.js'
import type { Span } from '../../../diagnostics/source.js'
import type * as ast from './ast.js'
import type { Cursor } from './cursor.js'
import type { ExpressionParser } from './expressions.js'
import type { Token } from './tokens.js'

/** What the parser of one statement needs. The cursor is just after the statement's first word. */
export interface TagParser {
  readonly cursor: Cursor
  readonly expressions: ExpressionParser
  readonly tree: ast.Template
  readonly isJinja: boolean
  /** The words of the statements around the present one, the outermost first. */
  readonly enclosing: string[]
  /** Ends the present tag, and parses a body up to one of `words`, of which the last is the end. */
  body(opener: Token, ...words: string[]): { body: ast.Statement[]; word: string }
}

type Parse = (parser: TagParser, opener: Token) => ast.Statement | ast.Statement[]

/** Parses a body, and the plain tag that ends it. */
function rest(parser: TagParser, opener: Token, end = `end${opener.text}`): ast.Statement[] {
  const { body } = parser.body(opener, end)
  parser.cursor.close()
  return body
}

/** Ends a statement that has no body. */
function closed<T>({ cursor }: TagParser, opener: Token, node: T): T & { span: Span } {
  const span = cursor.since(opener)
  cursor.close()
  return { ...node, span }
}

/** Which of `names` were read, before any assignment to them, since the mention at `start`. */
function namesRead({ mentions }: Cursor, start: number, names: string[]): Set<string> {
  const later = mentions.slice(start)
  return new Set(names.filter((name) => later.find((each) => each.name === name)?.isRead))
}

const namesIn = (target: ast.Target): string[] =>
  target.kind === 'tuple'
    ? target.items.flatMap(namesIn)
    : target.kind === 'name'
      ? [target.name]
      : []

function refuseLoop(target: ast.Target, { isJinja }: TagParser): void {
  if (isJinja && namesIn(target).includes('loop'))
    fail('misplaced-statement', target.span, ['loop =', 'outside loops'], 'choose another name')
}

const parseIf: Parse = (parser, opener) => {
  const continuations = parser.isJinja ? ['elif'] : ['elif', 'elseif']
  const branches: ast.StatementOf<'if'>['branches'] = []
  for (;;) {
    const test = parser.expressions.value(false)
    const { body, word } = parser.body(opener, ...continuations, 'else', 'endif')
    branches.push({ test, body })
    if (continuations.includes(word)) continue
    if (word === 'endif') parser.cursor.close()
    const otherwise = word === 'else' ? rest(parser, opener) : []
    return { kind: 'if', branches, otherwise, span: opener.span }
  }
}

const parseSwitch: Parse = (parser, opener) => {
  const words = ['case', 'default', 'endswitch']
  const subject = parser.expressions.value()
  const cases: ast.StatementOf<'switch'>['cases'] = []
  let { word } = parser.body(opener, ...words)
  while (word === 'case') {
    const value = parser.expressions.value()
    const parsed = parser.body(opener, ...words)
    cases.push({ value, body: parsed.body })
    word = parsed.word
  }
  if (word === 'endswitch') parser.cursor.close()
  const otherwise = word === 'default' ? rest(parser, opener) : []
  return { kind: 'switch', subject, cases, otherwise, span: opener.span }
}

const parseFor: Parse = (parser, opener) => {
  const { cursor, expressions, isJinja } = parser
  const target = expressions.target()
  refuseLoop(target, parser)
  cursor.expect('in')
  const source = expressions.value(false)
  const filter = isJinja && cursor.skip('if') ? expressions.expression() : undefined
  const isRecursive = isJinja && cursor.skip('recursive')
  const start = cursor.mentions.length
  const { body, word } = parser.body(opener, 'else', 'endfor')
  const usesLoop = isRecursive || namesRead(cursor, start, ['loop']).size > 0
  if (word === 'endfor') cursor.close()
  // A `break` in the `else` part belongs to the loop around this one.
  const otherwiseOpener = { ...opener, text: isRecursive ? 'macro' : 'else' }
  const otherwise = word === 'else' ? rest(parser, otherwiseOpener, 'endfor') : []
  const { span } = opener
  return { kind: 'for', target, source, filter, isRecursive, usesLoop, body, otherwise, span }
}

const parseLoopControl: Parse = (parser, opener) => {
  const nearest = parser.enclosing.findLast((word) => /^(?:for|macro|call|block)$/.test(word))
  if (nearest !== 'for') fail('misplaced-statement', opener.span, [opener.text, 'in a loop'])
  return closed(parser, opener, { kind: opener.text as 'break' | 'continue' })
}

const parseSet: Parse = (parser, opener) => {
  const { cursor, expressions, isJinja } = parser
  const target = expressions.target(true)
  if (parser.enclosing.includes('for')) refuseLoop(target, parser)
  for (const name of namesIn(target)) parser.tree.assigned.add(name)
  const targets = !isJinja && target.kind === 'tuple' ? target.items : [target]
  if (cursor.skip('='))
    return closed(parser, opener, { kind: 'set' as const, targets, value: expressions.value() })
  if (!cursor.isAtClose && !cursor.at('|', ':')) cursor.unexpected("'='")
  return { kind: 'set', targets, value: filteredBody(parser, opener, 'set'), span: opener.span }
}

/** Parses the filters in the present tag, and the body to whose output they apply. */
function filteredBody(parser: TagParser, opener: Token, tag: 'set' | 'filter'): ast.Expression {
  const { cursor, expressions, isJinja } = parser
  const output: ast.ExpressionOf<'output'> = { kind: 'output', body: [], tag, span: opener.span }
  let value: ast.Expression = tag === 'filter' ? expressions.filter(output) : output
  while (isJinja && cursor.skip('|')) value = expressions.filter(value)
  output.body = rest(parser, opener)
  return value
}

const parseFilter: Parse = (parser, opener) => ({
  kind: 'write',
  value: filteredBody(parser, opener, 'filter'),
  span: opener.span,
})

const parseWith: Parse = (parser, opener) => {
  const { cursor, expressions } = parser
  const assignments: [ast.Target, ast.Expression][] = []
  while (!cursor.isAtClose) {
    if (assignments.length > 0) cursor.expect(',')
    const target = expressions.target()
    cursor.expect('=')
    assignments.push([target, expressions.expression()])
  }
  return { kind: 'with', assignments, body: rest(parser, opener), span: opener.span }
}

const parseAutoescape: Parse = (parser, opener) => {
  const value = parser.expressions.expression()
  return { kind: 'autoescape', value, body: rest(parser, opener), span: opener.span }
}

const parseDo: Parse = (parser, opener) =>
  closed(parser, opener, { kind: 'do' as const, value: parser.expressions.value() })

const parsePrint: Parse = ({ cursor, expressions }) => {
  const prints: ast.Statement[] = []
  while (!cursor.isAtClose) {
    if (prints.length > 0) cursor.expect(',')
    const value = expressions.expression()
    prints.push({ kind: 'print', value, span: value.span })
  }
  cursor.close()
  return prints
}

function parseParameters({ cursor, expressions, isJinja }: TagParser): ast.Parameter[] {
  const seen = new Set<string>()
  let needsFallback = false
  return cursor.list(')', () => {
    const { name, span } = expressions.assignedName()
    cursor.mentions.pop()
    if (seen.has(name)) fail('duplicate-definition', span, ['parameter', name])
    seen.add(name)
    if (needsFallback && !cursor.at('=')) cursor.unexpected("'=' and a default value")
    const fallback = cursor.skip('=') ? expressions.expression() : undefined
    needsFallback = isJinja && !!fallback
    return { name, span, fallback }
  })
}

function parseMacroBody(
  parser: TagParser,
  opener: Token,
  head: Pick<ast.Macro, 'name' | 'span' | 'parameters'>,
): ast.Macro {
  const start = parser.cursor.mentions.length
  const body = rest(parser, opener)
  const implicit = namesRead(parser.cursor, start, ['caller', 'varargs', 'kwargs'])
  const explicit = head.parameters.find(({ name }) => name === 'caller')
  if (parser.isJinja && implicit.has('caller') && explicit && !explicit.fallback)
    fail('wrong-arguments', explicit.span, [head.name, "needs a default value for 'caller'"])
  return { ...head, implicit, body }
}

const parseMacro: Parse = (parser, opener) => {
  const { name, span } = parser.expressions.assignedName()
  parser.tree.assigned.add(name)
  parser.cursor.expect('(')
  const parameters = parseParameters(parser)
  return { kind: 'macro', macro: parseMacroBody(parser, opener, { name, span, parameters }), span }
}

const parseCall: Parse = (parser, opener) => {
  const { span } = opener
  const parameters = parser.cursor.skip('(') ? parseParameters(parser) : []
  const value = parser.expressions.expression()
  if (value.kind !== 'call') fail('unexpected-token', value.span, ['a call', 'another expression'])
  const macro = parseMacroBody(parser, opener, { name: 'caller', span, parameters })
  value.args.keywords.push(['caller', { kind: 'caller', macro, span }])
  return { kind: 'write', value, span }
}

const parseBlock: Parse = (parser, opener) => {
  const { cursor, tree, isJinja } = parser
  const { text: name, span } = cursor.take('name', 'the name of a block')
  if (cursor.at('-')) cursor.unexpected('the end of the tag', "write '_' for '-' in a block's name")
  if (tree.blocks.has(name)) fail('duplicate-definition', span, ['block', name])
  const [isScoped, isRequired] = ['scoped', 'required'].map((word) => isJinja && cursor.skip(word))
  const block: ast.Block = { name, span, isScoped: !!isScoped, isRequired: !!isRequired, body: [] }
  tree.blocks.set(name, block)
  const start = cursor.mentions.length
  block.body = parser.body(opener, 'endblock').body
  cursor.skip(name)
  cursor.close()
  // A block is a function of its own, which sees the loop around it only if it is scoped.
  cursor.mentions.length = start
  if (isScoped) cursor.mentions.push({ name: 'loop', isRead: true })
  const content = block.body.find((each) => each.kind !== 'text' || each.text.trim())
  if (isRequired && content)
    fail('unexpected-token', content.span, ["'endblock' in a required block", 'content'])
  return { kind: 'block', block, span }
}

const parseExtends: Parse = (parser, opener) => {
  if (parser.enclosing.some((word) => word !== 'if'))
    fail('misplaced-statement', opener.span, ['extends', "at the top level, or in an 'if' there"])
  const template = parser.expressions.expression()
  return closed(parser, opener, { kind: 'extends' as const, template })
}

function parseContextClause({ cursor }: TagParser): boolean | undefined {
  if (cursor.skip('with', 'context')) return true
  return cursor.skip('without', 'context') ? false : undefined
}

const parseInclude: Parse = (parser, opener) => {
  const template = parser.expressions.expression()
  const ignoresMissing = parser.cursor.skip('ignore', 'missing')
  const withContext = !parser.isJinja || (parseContextClause(parser) ?? true)
  return closed(parser, opener, { kind: 'include' as const, template, ignoresMissing, withContext })
}

const parseImport: Parse = (parser, opener) => {
  const template = parser.expressions.expression()
  parser.cursor.expect('as')
  const { name: alias, span } = parser.expressions.assignedName()
  parser.tree.assigned.add(alias)
  const imports = [{ name: undefined, alias, span }]
  const withContext = parseContextClause(parser) ?? false
  return closed(parser, opener, { kind: 'import' as const, template, imports, withContext })
}

const parseFrom: Parse = (parser, opener) => {
  const { cursor, expressions } = parser
  const template = expressions.expression()
  cursor.expect('import')
  const imports: ast.Import[] = []
  let withContext = parseContextClause(parser)
  while (withContext === undefined) {
    if (cursor.peek().text.startsWith('_'))
      cursor.unexpected('a name', "a name that starts with '_' is private to its template")
    const { name, span } = expressions.assignedName()
    const alias = cursor.skip('as') ? expressions.assignedName().name : name
    imports.push({ name, alias, span })
    parser.tree.assigned.add(alias)
    const hasComma = cursor.skip(',')
    withContext = parseContextClause(parser) ?? (hasComma ? undefined : false)
  }
  return closed(parser, opener, { kind: 'import' as const, template, imports, withContext })
}

/** A tag that adds nothing but a scope, such as `generation`. */
export const parseTransparent: Parse = (parser, opener) => ({
  kind: 'with',
  assignments: [],
  body: rest(parser, opener),
  span: opener.span,
})

const COMMON: Record<string, Parse> = {
  if: parseIf,
  for: parseFor,
  set: parseSet,
  filter: parseFilter,
  macro: parseMacro,
  call: parseCall,
  block: parseBlock,
  extends: parseExtends,
  include: parseInclude,
  import: parseImport,
  from: parseFrom,
}

/** Each family's statements, by their first word. */
export const STATEMENTS: Record<'jinja' | 'nunjucks', Record<string, Parse>> = {
  jinja: {
    ...COMMON,
    with: parseWith,
    autoescape: parseAutoescape,
    do: parseDo,
    print: parsePrint,
    break: parseLoopControl,
    continue: parseLoopControl,
  },
  nunjucks: { ...COMMON, switch: parseSwitch },
}
