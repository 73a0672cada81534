import type { AnyNode, ExportNamedDeclaration, Program } from 'acorn'
import type { ModuleExports } from '../../compiler/host.js'
import { dottedName, type NodePath, nameOf, referencesIn } from './references.js'

/** The nodes of TypeScript that matter here. The parser gives no types for them. */
interface TypeScriptNode {
  type: 'TSAsExpression' | 'TSSatisfiesExpression' | 'TSExportAssignment'
  expression: AnyNode
}

type Node = AnyNode | TypeScriptNode

/**
 * Finds the exports of an ES, CommonJS or TypeScript module.
 *
 *   const checks = { sku }; checks.isbn = isbn; module.exports = checks   →   sku, isbn
 *
 * A name that is wrongly thought absent would lose its check. So the list is complete only if each
 * use of an exported object is one that is understood here. A lexer of exports cannot tell that,
 * and does not see the properties of a default export.
 */
export function findExports(
  program: Program,
  readOther: (specifier: string) => ModuleExports,
): ModuleExports {
  const finder = new ExportFinder(program, readOther)
  for (const statement of program.body) finder.statement(statement)
  finder.commonJs()
  return finder.found
}

class ExportFinder {
  readonly found: ModuleExports = { names: new Set(), importable: new Set(), isComplete: true }
  readonly #references: Map<string, NodePath[]>
  readonly #readOther: (specifier: string) => ModuleExports
  /** The expressions that are known to be an exported object. */
  readonly #exported = new Set<Node>()
  readonly #variables = new Set<string>()

  constructor(program: Program, readOther: (specifier: string) => ModuleExports) {
    this.#references = referencesIn(program)
    this.#readOther = readOther
  }

  statement(node: Node): void {
    if ('exportKind' in node && node.exportKind === 'type') return
    if (node.type === 'ExportDefaultDeclaration') this.#object(node.declaration)
    if (node.type === 'TSExportAssignment') this.#object(node.expression)
    if (node.type === 'ExportNamedDeclaration') this.#namedExports(node)
    if (node.type === 'ExportAllDeclaration') {
      if (node.exported) this.#namedExport(nameOf(node.exported))
      else this.#exportAll(String(node.source.value))
    }
  }

  commonJs(): void {
    for (const { node, parent } of this.#references.get('module') ?? []) {
      const outer = parent?.node
      if (outer?.type === 'MemberExpression' && outer.object === node) {
        const name = nameOf(outer.property, outer.computed)
        if (name === 'exports') this.#use(parent as NodePath)
        else if (name === undefined) this.#giveUp()
      } else if (outer?.type !== 'BinaryExpression') this.#giveUp()
    }
    for (const name of ['exports', 'this'])
      for (const path of this.#references.get(name) ?? []) this.#use(path)
  }

  #giveUp(): void {
    this.found.isComplete = false
  }

  #namedExports({ declaration, specifiers, source }: ExportNamedDeclaration): void {
    if (declaration?.type === 'VariableDeclaration') {
      for (const { id } of declaration.declarations) this.#pattern(id)
    } else if (declaration) this.#namedExport(nameOf(declaration.id))
    for (const specifier of specifiers) {
      if ('exportKind' in specifier && specifier.exportKind === 'type') continue
      if (nameOf(specifier.exported) !== 'default') this.#namedExport(nameOf(specifier.exported))
      else if (source) this.#giveUp()
      else this.#object(specifier.local)
    }
  }

  #pattern(node: AnyNode | null): void {
    if (node?.type === 'Identifier') this.#namedExport(node.name)
    if (node?.type === 'ObjectPattern') for (const each of node.properties) this.#pattern(each)
    if (node?.type === 'ArrayPattern') for (const each of node.elements) this.#pattern(each)
    if (node?.type === 'Property') this.#pattern(node.value)
    if (node?.type === 'AssignmentPattern') this.#pattern(node.left)
    if (node?.type === 'RestElement') this.#pattern(node.argument)
  }

  #namedExport(name: string | undefined): void {
    if (name !== undefined) this.found.importable.add(name)
    this.#property(name)
  }

  /** `export *` passes on named exports only, and not the properties of the default export. */
  #exportAll(specifier: string): void {
    const { names, importable, isComplete } = this.#readOther(specifier)
    for (const name of importable) this.#namedExport(name)
    if (!isComplete || names.size > importable.size) this.#giveUp()
  }

  /** A property named `default` holds the default export of a module that was transpiled. */
  #property(name: string | undefined, value?: Node): void {
    if (name === undefined || (name === 'default' && !value)) this.#giveUp()
    else if (name === 'default' && value) this.#object(value)
    else if (name !== '__esModule') this.found.names.add(name)
  }

  /** Adds the properties of an expression whose value is exported. */
  #object(node: Node): void {
    this.#exported.add(node)
    if (node.type === 'ObjectExpression') {
      for (const each of node.properties) {
        if (each.type === 'SpreadElement') this.#object(each.argument)
        else this.#property(nameOf(each.key, each.computed), each.value)
      }
    } else if (node.type === 'TSAsExpression' || node.type === 'TSSatisfiesExpression') {
      this.#object(node.expression)
    } else if (node.type === 'AssignmentExpression' && node.operator === '=') {
      if (!isCommonJsExports(node.left)) this.#giveUp()
      this.#object(node.right)
    } else if (node.type === 'CallExpression') {
      this.#call(dottedName(node.callee), node.arguments)
    } else if (node.type === 'Identifier' || node.type === 'MemberExpression') {
      if (isCommonJsExports(node)) return
      if (node.type === 'Identifier') this.#variable(node.name)
      else this.#giveUp()
    } else if (node.type !== 'UnaryExpression' || node.operator !== 'void') this.#giveUp()
  }

  #call(callee: string | undefined, args: AnyNode[]): void {
    if (callee === 'Object.freeze' || callee === 'Object.assign') {
      for (const each of args) this.#exported.add(each)
      for (const each of args) this.#object(each)
    } else if (callee === 'require' && args[0]?.type === 'Literal') {
      const { names, isComplete } = this.#readOther(String(args[0].value))
      for (const name of names) this.#property(name)
      if (!isComplete) this.#giveUp()
    } else this.#giveUp()
  }

  #variable(name: string): void {
    if (this.#variables.has(name)) return
    this.#variables.add(name)
    const uses = this.#references.get(name) ?? []
    // Without a declaration, it is a global or an import.
    if (!uses.some(({ node, parent }) => isDeclaredBy(parent?.node, node))) this.#giveUp()
    for (const path of uses) this.#use(path)
  }

  /** Adds what one mention of an exported object does to that object. */
  #use({ node, parent, isNested }: NodePath): void {
    const outer = parent?.node
    if (this.#exported.has(node) || outer?.type === 'ExportSpecifier') return
    if (outer?.type === 'MemberExpression' && outer.object === node) {
      this.#propertyUse(nameOf(outer.property, outer.computed), parent as NodePath)
    } else if (isNested) this.#giveUp()
    else if (isDeclaredBy(outer, node)) {
      if (outer.init) this.#object(outer.init)
    } else if (outer?.type === 'AssignmentExpression' && outer.left === node) {
      this.#checkResult(parent as NodePath)
      this.#object(outer.right)
    } else if (outer?.type === 'CallExpression' && outer.arguments[0] === node) {
      const callee = dottedName(outer.callee)
      this.#checkResult(parent as NodePath)
      if (callee === 'Object.defineProperty') this.#property(nameOf(outer.arguments[1], true))
      else this.#call(callee, outer.arguments)
    } else this.#giveUp()
  }

  /** An assignment or a call may return the exported object, which other code could then change. */
  #checkResult({ parent }: NodePath): void {
    const outer = parent?.node
    const isExportedAgain = outer?.type === 'AssignmentExpression' && isCommonJsExports(outer.left)
    if (outer?.type !== 'ExpressionStatement' && !isExportedAgain) this.#giveUp()
  }

  #propertyUse(name: string | undefined, { node, parent, isNested }: NodePath): void {
    const outer = parent?.node
    if (outer?.type === 'AssignmentExpression' && outer.left === node) {
      if (isNested) this.#giveUp()
      else this.#property(name, outer.right)
    } else if (name === 'default' || !isRead(node, outer)) this.#giveUp()
  }
}

const isCommonJsExports = (node: AnyNode): boolean =>
  /^(?:module\.)?exports$/.test(dottedName(node) ?? '')

const isDeclaredBy = (
  outer: AnyNode | undefined,
  node: AnyNode,
): outer is AnyNode & { type: 'VariableDeclarator' } =>
  outer?.type === 'VariableDeclarator' && outer.id === node

/** False for what may be the target of a destructuring or of a loop. */
const isRead = (node: AnyNode, outer: AnyNode | undefined): boolean =>
  !/^(?:ArrayPattern|AssignmentPattern|RestElement|For[IO]\w+)$/.test(outer?.type ?? '') &&
  !(outer?.type === 'Property' && outer.value === node)
