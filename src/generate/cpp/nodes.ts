// Reads the text that clang prints for each kind of node.
import { entry } from '../../compiler/shared/collections.js'
import type { AstNode } from './ast-dump.js'

/** Clang prints these before a name. They are all legal names too, so the last word is the name. */
const MARKS = /(?:(?:imported|hidden|implicit|used|referenced|invalid|constexpr|consteval) )*/
const TYPE = /'(.*?)'(?::'(.*?)')?(?=\.\.\.| |$)/
const DECLARATOR = new RegExp(`^(${MARKS.source})(?:([^'].*?) )?${TYPE.source}(.*)`, 's')

export interface Declarator {
  name: string
  type: string
  /** The type with its outermost aliases resolved. */
  canonicalType: string
  /** The words around the name and type, such as `constexpr`, `static` and `mutable`. */
  words: string[]
}

/** Reads a variable, function or the like, such as `used size 'std::size_t':'unsigned long'`. */
export function declaratorOf({ text }: AstNode): Declarator {
  const [, marks = '', name = '', type = '', canonicalType = type, rest = ''] =
    DECLARATOR.exec(text) ?? []
  const words = `${marks}${rest}`.split(' ').filter(Boolean)
  // With no name, the last mark was the name: `bool hidden` prints as `hidden 'bool'`.
  const isAnonymous = words[0] === 'implicit' && /\((?:anonymous|unnamed) /.test(type)
  if (name !== '' || marks === '' || isAnonymous) return { name, type, canonicalType, words }
  const [lastMark = ''] = words.splice(marks.trim().split(' ').length - 1, 1)
  return { name: lastMark, type, canonicalType, words }
}

/** Reads a class, such as `referenced struct Point definition`. */
export function recordOf({ text }: AstNode) {
  const [, marks = '', tag = '', rest = ''] =
    /^(.*?)\b(struct|class|union)\b ?(.*)/.exec(text) ?? []
  const words = rest.split(' ')
  const isAnonymous = words[0] === 'definition' && words[1] !== 'definition'
  return {
    tag,
    name: isAnonymous ? '' : (words[0] ?? ''),
    isDefinition: isAnonymous || words[1] === 'definition',
    isImplicit: marks.includes('implicit'),
  }
}

/** Reads an enum, such as `referenced class Colour 'int'`. `base` is there only if it is fixed. */
export function enumOf({ text }: AstNode) {
  const [, head = '', base, canonicalBase] =
    new RegExp(`^([^']*)(?:${TYPE.source})?`).exec(text) ?? []
  const words = head.trim().split(' ')
  const isScoped = words.includes('class') || words.includes('struct')
  return { name: words.at(-1) ?? '', isScoped, base, canonicalBase }
}

/** Reads a base class, such as `virtual public 'Shape'`. Returns undefined for any other node. */
export function baseOf({ kind, text }: AstNode) {
  const pattern = new RegExp(`^((?:virtual )?(?:public|protected|private)) ${TYPE.source}(.*)`)
  const [, specifiers, type = '', , ellipsis = ''] = pattern.exec(`${kind} ${text}`) ?? []
  return specifiers === undefined
    ? undefined
    : { type: type + ellipsis, words: specifiers.split(' ') }
}

export const namespaceName = ({ text }: AstNode): string =>
  text.split(' ', 1).find((word) => word !== 'inline') ?? ''

export const isRecord = ({ kind }: AstNode): boolean =>
  /^(?:CXXRecord|ClassTemplate\w*Specialization)Decl$/.test(kind)

export const isFunction = ({ kind }: AstNode): boolean =>
  /^(?:Function|CXX(?:Method|Constructor|Destructor|Conversion))Decl$/.test(kind)

export const isVariable = ({ kind }: AstNode): boolean =>
  /^(?:Var|VarTemplate\w*Specialization)Decl$/.test(kind)

export const childrenOfKind = (node: AstNode, kind: string): AstNode[] =>
  node.children.filter((child) => child.kind === kind)

/** The expressions directly below a declaration, such as its initializer. */
export const expressionsOf = ({ children }: AstNode): AstNode[] =>
  children.filter(({ kind }) => /(?:Expr|Literal|Operator|Cleanups)$/.test(kind))

type Operator = (a: bigint, b: bigint) => bigint | undefined

const OPERATORS: Record<string, Operator> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '|': (a, b) => a | b,
  '&': (a, b) => a & b,
  '<<': (a, b) => (b < 64n ? a << b : undefined),
}

/**
 * The value of an enumerator's initializer, or undefined if it is not known. Clang does not compute
 * values inside a template, so there the usual operators on `earlier` enumerators are applied here.
 */
export function integerOf(
  { kind, text, children }: AstNode,
  earlier: ReadonlyMap<AstNode['address'], bigint | undefined>,
): bigint | undefined {
  if (/^(?:value:|IntegerLiteral|CharacterLiteral)$/.test(kind)) {
    const digits = / (-?\d+)$/.exec(text)?.[1]
    return digits === undefined ? undefined : BigInt(digits)
  }
  if (kind === 'DeclRefExpr') return earlier.get(/EnumConstant (\w+)/.exec(text)?.[1])
  const [a, b] = children.slice(0, 2).map((child) => integerOf(child, earlier))
  if (a === undefined) return undefined
  if (kind === 'UnaryOperator') return text.includes("prefix '-'") ? -a : undefined
  if (kind === 'BinaryOperator' && b !== undefined)
    return entry(OPERATORS, /'([^']*)'$/.exec(text)?.[1] ?? '')?.(a, b)
  return /^(?:Constant|ImplicitCast|Paren)Expr$|Cleanups$/.test(kind) ? a : undefined
}
