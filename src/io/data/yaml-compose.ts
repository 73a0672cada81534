import {
  Composer,
  type CST,
  Lexer,
  type ParsedNode,
  Parser,
  visit,
  type YAMLMap,
  type YAMLSeq,
} from 'yaml'
import { fail } from '../../compiler/diagnostics/diagnostic.js'
import type { Source } from '../../compiler/diagnostics/source.js'
import { libraryReason, withoutLoneCr } from './parser-support.js'
import { starHint } from './yaml-hints.js'

// The library recurses, and running out of stack inside it can abort the process. Its composer runs
// out at about 800 levels, so a deeper document is composed in layers: the collections at the
// bottom of a layer are emptied, composed on their own, and grafted back. Its parser goes deeper,
// and is stopped at MAX_NESTING.
const LAYER_DEPTH = 200
const MAX_NESTING = 1200

const AS_JSON_DATA = {
  schema: 'core',
  resolveKnownTags: false,
  intAsBigInt: true,
  // The library's own check takes quadratic time.
  uniqueKeys: false,
}

type Token = CST.Token
type Collection = CST.BlockMap | CST.BlockSequence | CST.FlowCollection

/**
 * Returns the syntax tree of each document. A `---` with nothing after it, as at the end of many
 * files, is not a document.
 */
export function composeYaml(source: Source): ParsedNode[] {
  const { tokens, depth } = parse(source)

  function compose(layer: Token[]): ParsedNode[] {
    const cut = depth > LAYER_DEPTH ? cutBelowLayer(layer) : new Map<Token, Collection>()
    const composer = new Composer({ ...AS_JSON_DATA, keepSourceTokens: cut.size > 0 })
    return Array.from(composer.compose(layer, true)).flatMap(({ contents, errors }) => {
      // After an emptied collection, the next key seems to start too early.
      const error = errors.find(({ code }) => cut.size === 0 || code !== 'KEY_OVER_1024_CHARS')
      if (error) {
        const reason = libraryReason(error.message)
        fail(
          'invalid-yaml',
          source.span(...error.pos),
          [reason],
          starHint(source.text, error.pos[0]),
        )
      }
      if (cut.size > 0)
        visit(contents, {
          Collection: (_, node) => graft(node, cut.get(node.srcToken as Token)),
        })
      return contents && !isEmpty(contents) ? [contents] : []
    })
  }

  function graft(node: YAMLMap | YAMLSeq, value: Collection | undefined): symbol | undefined {
    if (!value) return undefined
    const [whole] = compose([{ type: 'document', offset: value.offset, start: [], value }]) as [
      typeof node & ParsedNode,
    ]
    Object.assign(node, { items: whole.items, range: whole.range })
    return visit.SKIP
  }

  return compose(tokens)
}

const isEmpty = ({ range, tag, anchor }: ParsedNode) => range[0] >= range[1] && !tag && !anchor

function parse(source: Source): { tokens: Token[]; depth: number } {
  const parser = new Parser()
  const tokens: Token[] = []
  let depth = 0
  for (const lexeme of new Lexer().lex(withoutLoneCr(source.text))) {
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

/** Empties the collections at the bottom of the layer, and returns a whole copy of each. */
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
