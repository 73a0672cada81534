import type * as YAML from 'yaml'
import { fail } from '../../compiler/diagnostics/diagnostic.js'
import type { Source } from '../../compiler/diagnostics/source.js'
import { starHint } from './yaml-hints.js'

// The library recurses, and running out of stack inside it can abort the process. Its composer would run out at about
// 800 levels, so a deeper document is composed in layers. Its parser goes further, and is stopped in time.
const LAYER_DEPTH = 200
const MAX_NESTING = 1200

const AS_JSON_DATA = {
  schema: 'core',
  resolveKnownTags: false,
  intAsBigInt: true,
  // The library's own check takes quadratic time.
  uniqueKeys: false,
}

type Token = YAML.CST.Token
type Collection = YAML.CST.BlockMap | YAML.CST.BlockSequence | YAML.CST.FlowCollection

/** The syntax tree of each document. A `---` with nothing after it, as at the end of many files, is no document. */
export function composeYaml(yaml: typeof YAML, source: Source): YAML.ParsedNode[] {
  const { tokens, depth } = parse(yaml, source)

  function compose(layer: Token[]): YAML.ParsedNode[] {
    const cut = depth > LAYER_DEPTH ? cutBelowLayer(layer) : new Map<Token, Collection>()
    const composer = new yaml.Composer({ ...AS_JSON_DATA, keepSourceTokens: cut.size > 0 })
    return Array.from(composer.compose(layer, true)).flatMap(({ contents, errors }) => {
      // After an emptied collection, the next key seems to start too early.
      const error = errors.find(({ code }) => cut.size === 0 || code !== 'KEY_OVER_1024_CHARS')
      if (error) {
        const reason = error.message.replace(/^[A-Z](?![A-Z])/, lower)
        fail(
          'invalid-yaml',
          source.span(...error.pos),
          [reason],
          starHint(source.text, error.pos[0]),
        )
      }
      if (cut.size > 0)
        yaml.visit(contents, {
          Collection: (_, node) => graft(node, cut.get(node.srcToken as Token)),
        })
      return contents && contents.range[0] < contents.range[1] ? [contents] : []
    })
  }

  function graft(
    node: YAML.YAMLMap | YAML.YAMLSeq,
    value: Collection | undefined,
  ): symbol | undefined {
    if (!value) return undefined
    const [whole] = compose([{ type: 'document', offset: value.offset, start: [], value }]) as [
      typeof node & YAML.ParsedNode,
    ]
    Object.assign(node, { items: whole.items, range: whole.range })
    return yaml.visit.SKIP
  }

  return compose(tokens)
}

const lower = (text: string) => text.toLowerCase()

function parse({ Lexer, Parser }: typeof YAML, source: Source): { tokens: Token[]; depth: number } {
  const parser = new Parser()
  const tokens: Token[] = []
  let depth = 0
  // YAML takes a lone CR as a line end, but the library does not.
  for (const lexeme of new Lexer().lex(source.text.replace(/\r(?!\n)/g, '\n'))) {
    tokens.push(...parser.next(lexeme))
    // The stack also holds the document and a scalar.
    depth = Math.max(depth, parser.stack.length - 2)
    if (depth <= MAX_NESTING) continue
    fail('invalid-yaml', source.span(parser.offset - 1), [
      `YAML may nest at most ${MAX_NESTING} levels deep`,
    ])
  }
  return { tokens: [...tokens, ...parser.end()], depth }
}

/** Empties the collections at the layer's floor, and gives a whole copy of each. */
function cutBelowLayer(layer: Token[]): Map<Token, Collection> {
  let level = layer.flatMap((token) =>
    token.type === 'document' ? collections([token.value]) : [],
  )
  for (let depth = 0; depth < LAYER_DEPTH; depth++) {
    level = level.flatMap(({ items }) =>
      collections(items.flatMap(({ key, value }) => [key, value])),
    )
  }
  return new Map(
    level.map((token) => [token, { ...token, items: token.items.splice(0) } as Collection]),
  )
}

const collections = (tokens: (Token | null | undefined)[]) =>
  tokens.filter((token): token is Collection => !!token && 'items' in token)
