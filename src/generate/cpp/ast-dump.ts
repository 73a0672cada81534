// Reads the output of `clang -Xclang -ast-dump`. The JSON dump leaves out the text of annotations
// and is many times larger, so this reads the text form:
//
//   |-EnumDecl 0x5581 <a.hpp:3:1, line:6:1> line:3:12 class Colour 'int'
//   | `-EnumConstantDecl 0x5590 <line:4:3> col:3 red 'Colour'

/** Where a token is spelled. For a token from a macro, that is inside the macro's definition. */
export interface Location {
  file: string
  line: number
  /** Counted in bytes, from 1. */
  column: number
}

export interface AstNode {
  kind: string
  /** Identifies the node where other nodes refer to it. */
  address?: string
  /** The rest of its line, after the address and the locations. */
  text: string
  begin?: Location
  end?: Location
  /** The location of a declaration's name. */
  location?: Location
  /** The enclosing scope. For `struct A::B {}` it is `A`, and not the namespace around it. */
  parent?: AstNode
  /** The node that holds the template parameters of this declaration. */
  template?: AstNode
  children: AstNode[]
}

const INDENT = /^[| ]*[|`]-/
const HEAD = /(?:\w+: (?=\w+ 0x))?([\w:]*)(?: (0x\w+))?(?: parent (0x\w+))?(?: prev 0x\w+)?/y
const LOCATION = /col:(\d+)|line:(\d+):(\d+)|<invalid sloc>|(.+?):(\d+):(\d+)(?=[,> ]|$)/y
const CONTAINER = /^(?:TranslationUnit|Namespace|LinkageSpec|Export)Decl$/
const SCOPE = /^(?:Namespace|CXXRecord|ClassTemplate\w*Specialization)Decl$/

export const isTemplate = ({ kind }: AstNode): boolean =>
  /^(?:Class|Function|Var)TemplateDecl$/.test(kind)

/** Whether a node only groups declarations, such as a namespace or `extern "C" {}`. */
export const isContainer = ({ kind }: AstNode): boolean => CONTAINER.test(kind)

/**
 * Takes a dump in chunks, and keeps only the declarations of one header. Nearly all of a dump is
 * about the standard library, and it can be hundreds of megabytes long.
 */
export class AstDumpParser {
  readonly root: AstNode = { kind: 'TranslationUnitDecl', text: '', children: [] }
  /** The range of each function body, in any file. */
  readonly #bodies: [Location, Location][] = []
  /** The latest node at each depth, and whether it is kept. */
  readonly #path = [{ node: this.root, isKept: true }]
  readonly #scopes = new Map<string, AstNode>()
  /** A location leaves out its file and line if they are those of the previous location. */
  #previous: Location = { file: '', line: 0, column: 0 }
  #unfinishedLine = ''
  #offset = 0

  constructor(readonly isHeader: (file: string) => boolean) {}

  write(chunk: string): void {
    const lines = (this.#unfinishedLine + chunk).split(/\r?\n/)
    this.#unfinishedLine = lines.pop() as string
    for (const line of lines) this.#readLine(line)
  }

  isInFunctionBody(location: Location): boolean {
    return this.#bodies.some(([begin, end]) => isBefore(begin, location) && isBefore(location, end))
  }

  #readLine(line: string): void {
    const indent = INDENT.exec(line)?.[0].length ?? 0
    const above = this.#path[indent / 2 - 1]
    if (!above) {
      // An annotation's text can contain a line break.
      const latest = this.#path.at(-1)?.node
      if (latest?.kind === 'AnnotateAttr') latest.text += `\n${line}`
      return
    }
    const node = this.#readNode(line, indent, above.node)
    const isKept =
      above.isKept &&
      (!isContainer(above.node) || isContainer(node) || this.isHeader(node.location?.file ?? ''))
    if (isKept) above.node.children.push(node)
    if (node.kind === 'CompoundStmt' && node.begin && node.end)
      this.#bodies.push([node.begin, node.end])
    this.#path.length = indent / 2
    this.#path.push({ node, isKept })
  }

  #readNode(line: string, indent: number, above: AstNode): AstNode {
    HEAD.lastIndex = indent
    const [, kind = '', address, parentAddress] = HEAD.exec(line) ?? []
    this.#offset = HEAD.lastIndex
    const parent = parentAddress ? this.#scopes.get(parentAddress) : above
    const node: AstNode = { kind, address, text: '', parent, children: [] }
    if (this.#skip(line, ' <')) {
      node.begin = this.#readLocation(line)
      node.end = this.#skip(line, ', ') ? this.#readLocation(line) : node.begin
      this.#skip(line, '>')
      if (kind.endsWith('Decl') && this.#skip(line, ' ')) node.location = this.#readLocation(line)
    }
    if (isTemplate(above) && !kind.endsWith('ParmDecl')) node.template = above
    node.text = line.slice(this.#offset + 1)
    if (address && SCOPE.test(kind)) this.#scopes.set(address, node)
    return node
  }

  #skip(line: string, text: string): boolean {
    const isThere = line.startsWith(text, this.#offset)
    if (isThere) this.#offset += text.length
    return isThere
  }

  #readLocation(text: string): Location | undefined {
    LOCATION.lastIndex = this.#offset
    const match = LOCATION.exec(text)
    if (!match) return undefined
    this.#offset = LOCATION.lastIndex
    const column = match[1] ?? match[3] ?? match[6]
    if (column === undefined) return undefined
    const { file, line } = this.#previous
    this.#previous = {
      file: match[4] ?? file,
      line: Number(match[2] ?? match[5] ?? line),
      column: Number(column),
    }
    return this.#previous
  }
}

const isBefore = (a: Location, b: Location) =>
  a.file === b.file && (a.line < b.line || (a.line === b.line && a.column <= b.column))
