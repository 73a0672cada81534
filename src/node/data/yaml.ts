import { createRequire } from 'node:module'
import type * as YAML from 'yaml'
import { fail } from '../../compiler/diagnostics/diagnostic.js'
import type { Source } from '../../compiler/diagnostics/source.js'
import type { Located } from '../../compiler/host.js'
import { type YamlOptions, YamlValues } from './yaml-values.js'

/** The library recurses, and running out of stack inside it can abort the process. It runs out at about 800 levels. */
const MAX_NESTING = 500

const READ_AS_JSON_DATA = {
  schema: 'core',
  resolveKnownTags: false,
  intAsBigInt: true,
  // The library's own check takes quadratic time.
  uniqueKeys: false,
}

/** Reads a text that must hold one document. */
export function parseYaml(source: Source, options: YamlOptions = {}): Located {
  const [first, second] = parseYamlDocuments(source, options)
  if (second) fail('invalid-yaml', source.span(second.locate([]).start), ['expected one document, found a second'])
  return first
}

export function parseYamlDocuments(source: Source, options: YamlOptions = {}): [Located, ...Located[]] {
  // Loaded on first use: it takes longer to load than most schemas take to compile.
  const yaml: typeof YAML = createRequire(import.meta.url)('yaml')
  const values = new YamlValues(yaml, source, options)
  const documents: Located[] = []
  for (const { contents, errors } of new yaml.Composer(READ_AS_JSON_DATA).compose(tokens(yaml, source), true)) {
    const [error] = errors
    if (error) fail('invalid-yaml', source.span(...error.pos), [error.message.replace(/^[A-Z](?![A-Z])/, lower)])
    // A `---` with nothing after it, as at the end of many files, is no document.
    if (contents && contents.range[0] < contents.range[1]) documents.push(values.read(contents))
  }
  const [first, ...rest] = documents
  return first ? [first, ...rest] : fail('invalid-yaml', source.span(0), ['expected a value, but the text is empty'])
}

const lower = (text: string) => text.toLowerCase()

function* tokens({ Lexer, Parser }: typeof YAML, source: Source): Generator<YAML.CST.Token> {
  const parser = new Parser()
  for (const lexeme of new Lexer().lex(source.text)) {
    yield* parser.next(lexeme)
    // The stack also holds the document and a scalar.
    if (parser.stack.length <= MAX_NESTING + 2) continue
    fail('invalid-yaml', source.span(parser.offset - 1), [`YAML may nest at most ${MAX_NESTING} levels deep`])
  }
  yield* parser.end()
}
