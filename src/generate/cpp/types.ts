// Takes apart the names of types as clang prints them.

const FLAG_NAMES = [
  ...['const', 'volatile', 'mutable', 'static', 'virtual', 'pure', 'default', 'delete'],
  ...['public', 'private', 'protected', 'constexpr', 'consteval', 'constinit', 'inline'],
  ...['explicit', 'noexcept', 'lvalue_ref', 'rvalue_ref', 'pointer'],
]

/** Every flag is present, so that a template can test any of them. Other words are ignored. */
export function flagsOf(words: readonly (string | false | undefined)[]): Record<string, boolean> {
  const flags = Object.fromEntries(FLAG_NAMES.map((name) => [name, words.includes(name)]))
  const ref = words.includes('lvalue_ref') || words.includes('rvalue_ref')
  return { ...flags, ref, value: !ref }
}

/** `canonical` is the type with its aliases resolved, which decides the flags. */
export function describeType(name: string, canonical = name, otherFlags: readonly string[] = []) {
  return {
    name: name.replace(/\.\.\.$/, ''),
    is_variadic: name.endsWith('...'),
    flags: flagsOf([...qualifiersOf(canonical.replace(/\.\.\.$/, '')), ...otherFlags]),
  }
}

/** A reference cannot be const itself, so `const T &` has the qualifiers of `const T`. */
function qualifiersOf(type: string): (string | false)[] {
  const outer = withoutNested(type)
  // In `void (*const)(int)`, the innermost declarator says what the type is.
  const declarator = /\((?:[\w:]*::)?([*&][^()[\]]*)[)[]/.exec(outer)?.[1] ?? outer
  const [, referent = '', reference] = /^(.*?)(&*)\s*$/s.exec(declarator) ?? []
  const words = referent.slice(referent.lastIndexOf('*') + 1).split(/\W+/)
  const isArray = /\*[^)]*\[/.test(outer)
  return [
    ...words.filter((word) => word === 'const' || word === 'volatile'),
    reference === '&' && 'lvalue_ref',
    reference === '&&' && 'rvalue_ref',
    referent.includes('*') && !reference && !isArray && 'pointer',
  ]
}

/** Blanks out template arguments and other brackets that are not part of the declarator. */
function withoutNested(type: string): string {
  const nested =
    /<(?:\([^()]*\)|->|[^<>])*>|\((?:unnamed|anonymous|lambda)\b[^()]*\)|(?<=\w)\([^()]*\)/
  let text = type
  for (let previous = ''; text !== previous; ) {
    previous = text
    text = text.replace(nested, (match) => '_'.repeat(match.length))
  }
  return text
}

/**
 * Splits a function's type into its return type and the qualifiers after its parameters.
 *
 *   int (char) const       →   int               const
 *   auto () -> long        →   long
 *   void (*(int))(char)    →   void (*)(char)
 */
export function splitFunctionType(type: string): { returnType: string; qualifiers: string[] } {
  const outer = withoutNested(type)
  const open = outer.search(/\((?![*&]|[\w:]*::\*)/)
  if (open < 0) return { returnType: type, qualifiers: [] }
  const close = indexOfCloser(outer, open + 1)
  const end = indexOfCloser(outer, close + 1)
  const [, after = '', arrow] = /^(.*?)( -> |$)/s.exec(outer.slice(close + 1, end)) ?? []
  const returnType = arrow
    ? type.slice(close + 1 + after.length + arrow.length)
    : type.slice(0, open).trimEnd() + type.slice(end)
  const words = type.slice(close + 1, close + 1 + after.length).split(' ')
  return { returnType, qualifiers: words.map((word) => QUALIFIERS.get(word) ?? word) }
}

const QUALIFIERS = new Map([
  ['&', 'lvalue_ref'],
  ['&&', 'rvalue_ref'],
  ['noexcept(true)', 'noexcept'],
])

/** The first `)` from `start` on that was not opened there, or else the end of the text. */
function indexOfCloser(text: string, start: number): number {
  let at = start
  for (let depth = 0; at < text.length; at++) {
    if (text[at] === '(') depth++
    if (text[at] === ')' && --depth < 0) break
  }
  return at
}

/**
 * Before version 16, clang prints `geo::Point` where the source says `Point`. This shortens each
 * name to what the declaration's tokens spell, so that the data is the same for every version.
 */
export function asWritten(type: string, tokens: readonly string[]): string {
  const visible = type.replaceAll('(anonymous namespace)::', '')
  // A deduced type is not spelled anywhere.
  if (tokens.includes('auto') && !tokens.includes('->')) return visible
  const spelled = new Set(tokens.join(' ').replaceAll(' :: ', '::').split(' '))
  return visible.replace(/(?<![\w:])\w+(?:::\w+)+/g, (name) => {
    const parts = name.split('::')
    const suffixes = parts.map((_, index) => parts.slice(index).join('::'))
    return suffixes.find((suffix) => spelled.has(suffix)) ?? name
  })
}
