/** The values of each name in a query, a `Cookie` header or a form. */
export type Pairs = Map<string, unknown[]>

/** A string or a `URL`. That class is not named, because not every project has its type. */
export type RequestUrl = string | { readonly href: string; toString(): string }

/** Splits a URL, with or without its origin, into the segments of its path and its query. */
export function splitRequestUrl(url: RequestUrl): [segments: string[], query: string] {
  let text = String(url)
  if (text[0] !== '/') text = text.replace(/^(?:[a-z][a-z\d+.-]*:\/\/[^/?#]*)?\/?/i, '/')
  const hash = text.indexOf('#')
  if (hash >= 0) text = text.slice(0, hash)
  const mark = text.indexOf('?')
  if (mark < 0) return [text.slice(1).split('/'), '']
  return [text.slice(1, mark).split('/'), text.slice(mark + 1)]
}

/** Decodes percent-encoding. As in a browser, a sequence that is malformed stays as it is. */
export function unescapeUrl(text: string): string {
  if (!text.includes('%')) return text
  try {
    return decodeURIComponent(text)
  } catch {
    return text.replace(/(?:%[\da-f]{2})+/gi, (run) =>
      new TextDecoder().decode(
        Uint8Array.from(run.slice(1).split('%'), (hex) => Number.parseInt(hex, 16)),
      ),
    )
  }
}

export const unescapeQuery = (text: string): string =>
  unescapeUrl(text.includes('+') ? text.replaceAll('+', ' ') : text)

export function addPair(pairs: Pairs, name: string, value: unknown): void {
  if (!pairs.get(name)?.push(value)) pairs.set(name, [value])
}

/** Reads `name=value` entries. Values stay encoded, since an encoded comma separates no items. */
export function readPairs(entries: string[], decodeName: (name: string) => string): Pairs {
  const pairs: Pairs = new Map()
  for (const entry of entries) {
    const cut = entry.indexOf('=')
    if (cut >= 0) addPair(pairs, decodeName(entry.slice(0, cut)), entry.slice(cut + 1))
    else if (entry !== '') addPair(pairs, decodeName(entry), '')
  }
  return pairs
}
