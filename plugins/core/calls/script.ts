import { tsPlugin } from '@sveltejs/acorn-typescript'
import { type AnyNode, type Identifier, type Options, Parser, type Program } from 'acorn'
import { analyze, type ScopeManager } from 'eslint-scope'
import type * as ESTree from 'estree'
import { once } from '../../../src/compiler/shared/collections.js'

export type Language = 'js' | 'jsx' | 'ts' | 'tsx'

const typescript = once(() => Parser.extend(tsPlugin()))
const typescriptWithJsx = once(() => Parser.extend(tsPlugin({ jsx: true })))

/**
 * The parsers to try for each language, in order. The TypeScript parser also reads JSX and
 * decorators. It must come first for TypeScript, where `f<T>(x)` is not a pair of comparisons.
 */
const PARSERS: Record<Language, (() => typeof Parser)[]> = {
  js: [() => Parser, typescriptWithJsx],
  jsx: [typescriptWithJsx],
  ts: [typescript, () => Parser],
  tsx: [typescriptWithJsx, typescript],
}

const PARSE_OPTIONS: Options = {
  ecmaVersion: 'latest',
  sourceType: 'module',
  // The TypeScript parser needs locations, and the scope analyser needs ranges.
  locations: true,
  ranges: true,
}

export const languageOf = (file: string): Language =>
  (/\.[cm]?([jt]sx?)(?:\?.*)?$/.exec(file)?.[1] as Language | undefined) ?? 'js'

/** A parsed ES module, with its scopes. */
export class Script {
  readonly program: Program
  readonly #parents = new Map<AnyNode, AnyNode>()
  readonly #scopes = once(() => this.#analyzeScopes())

  /** Throws a `SyntaxError` if the code is not valid in the language. */
  constructor(code: string, language: Language = 'js') {
    this.program = parse(code, PARSERS[language])
    const pending: AnyNode[] = [this.program]
    for (const parent of pending) {
      for (const child of Object.values(parent).flat()) {
        if (typeof child?.type !== 'string') continue
        this.#parents.set(child, parent)
        pending.push(child)
      }
    }
  }

  /** Every node below the program. */
  get nodes(): AnyNode[] {
    return [...this.#parents.keys()]
  }

  parentOf(node: AnyNode): AnyNode | undefined {
    return this.#parents.get(node)
  }

  /** The uses of the variable that `id` declares, other than its initialisation. */
  referencesTo(id: Identifier): Identifier[] {
    const variable = this.#scopes()
      .scopes.map((scope) => scope.set.get(id.name))
      .find((candidate) => candidate?.identifiers.includes(id as ESTree.Identifier))
    return (variable?.references ?? [])
      .filter(({ init }) => !init)
      .map(({ identifier }) => identifier as Identifier)
  }

  /** The names that the module uses and does not declare. */
  get globals(): Set<string> {
    return new Set(this.#scopes().globalScope?.through.map(({ identifier }) => identifier.name))
  }

  /** The names that could hide a global from code that is added to the end of the module. */
  get topLevelNames(): Set<string> {
    const scope = this.#scopes().scopes.find(({ type }) => type === 'module')
    return new Set([...(scope?.set.keys() ?? []), ...this.typeScriptNames])
  }

  /** The names of enums, namespaces and the like, which the scope analyser does not bind. */
  get typeScriptNames(): Set<string> {
    const declarations = this.nodes.filter(({ type }) => type.startsWith('TS'))
    return new Set(declarations.flatMap((node) => (node as { id?: Identifier }).id?.name ?? []))
  }

  /** The analyser knows only standard JavaScript, so the tree is first adjusted for it. */
  #analyzeScopes(): ScopeManager {
    for (const node of this.nodes) {
      const type: string = node.type
      // A namespace's body has its own `var` scope, as a static block has.
      if (type === 'TSModuleBlock') Object.assign(node, { type: 'StaticBlock' })
      // The analyser skips `decorators`, but visits everything in a class's body.
      if (type === 'Decorator') this.#classBodyAround(node)?.push(node)
    }
    return analyze(this.program as ESTree.Program, {
      ecmaVersion: 2025,
      sourceType: 'module',
      jsx: true,
      ignoreEval: true,
      fallback: 'iteration',
    })
  }

  #classBodyAround(node: AnyNode | undefined): AnyNode[] | undefined {
    const isClass = node?.type === 'ClassDeclaration' || node?.type === 'ClassExpression'
    return isClass ? node.body.body : node && this.#classBodyAround(this.parentOf(node))
  }
}

function parse(code: string, [parser, ...fallbacks]: (() => typeof Parser)[]): Program {
  try {
    return (parser?.() ?? Parser).parse(code, PARSE_OPTIONS)
  } catch (error) {
    if (fallbacks.length === 0) throw error
    return parse(code, fallbacks)
  }
}

/** Whether the node only adds a type to its operand, as in `x as T`, `x satisfies T` and `x!`. */
export const isTypeWrapper = (node: { type: string } | undefined): node is TypeWrapper =>
  /^TS(?:AsExpression|SatisfiesExpression|NonNullExpression|TypeAssertion)$/.test(node?.type ?? '')

interface TypeWrapper {
  type: `TS${string}`
  expression: AnyNode
}
