import { endOfJsonString, skipJsonSpace } from './scan.js'

/** The offsets of a value and, in an object, of its key with the quotes. Ends are exclusive. */
export interface JsonSpan {
  start: number
  end: number
  keyStart?: number
  keyEnd?: number
}

/** The span of a value, and the spans of its items or members by their pointer tokens. */
export interface SpanTree {
  span: JsonSpan
  children?: Map<string, SpanTree>
}

/**
 * Returns a function that finds values by path, in text that `parseJson` accepts with `comments`.
 * For a missing path it returns the deepest ancestor that exists, and for a repeated key the last
 * value. The text is indexed once, on the first call.
 *
 * @example
 * createLocator('{"a": [10, 20]}')(['a', '1']) // { start: 11, end: 13 }
 */
export function createLocator(text: string): (path: readonly string[]) => JsonSpan {
  let root: SpanTree | undefined
  return (path) => {
    root ??= indexText(text)
    return spanAt(root, path)
  }
}

/** Returns the span at `path` or, if that is missing, of its deepest ancestor that exists. */
export function spanAt(root: SpanTree, path: readonly string[]): JsonSpan {
  let node = root
  for (const token of path) {
    const child = node.children?.get(token)
    if (!child) break
    node = child
  }
  return { ...node.span }
}

/** A locator serves error messages, so this never throws. Invalid text gets a best guess. */
function indexText(text: string): SpanTree {
  const open: SpanTree[] = []
  let root: SpanTree | undefined
  let key: JsonSpan | undefined
  let end = text[0] === '\ufeff' ? 1 : 0
  for (
    let start = skipJsonSpace(text, end, true);
    start < text.length;
    start = skipJsonSpace(text, end, true)
  ) {
    const char = text[start]
    const parent = open.at(-1)
    end = endOfToken(text, start)
    if (char === ',' || char === ':') continue
    if (char === ']' || char === '}') {
      if (parent) parent.span.end = end
      open.pop()
    } else if (parent && !key && text[parent.span.start] === '{') {
      key = { start, end }
    } else {
      const node: SpanTree = {
        span: key ? { start, end, keyStart: key.start, keyEnd: key.end } : { start, end },
      }
      parent?.children?.set(
        key ? decodeKey(text.slice(key.start, key.end)) : String(parent.children.size),
        node,
      )
      if (char === '[' || char === '{') {
        node.children = new Map()
        open.push(node)
      }
      root ??= node
      key = undefined
    }
  }
  return root ?? { span: { start: 0, end: 0 } }
}

function endOfToken(text: string, start: number): number {
  if (text[start] === '"') return endOfJsonString(text, start)
  const word = /[\w.+-]+/y
  word.lastIndex = start
  return word.test(text) ? word.lastIndex : start + 1
}

function decodeKey(quoted: string): string {
  try {
    return quoted.includes('\\') ? JSON.parse(quoted) : quoted.slice(1, -1)
  } catch {
    return quoted
  }
}
