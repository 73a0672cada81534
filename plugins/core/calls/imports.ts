import type { AnyNode, ImportDeclaration } from 'acorn'
import type MagicString from 'magic-string'
import * as api from '../../../src/index.js'
import * as runtime from '../../../src/runtime/index.js'
import { RUNTIME } from '../runtime.js'
import { staticName } from './literal.js'
import type { Script } from './script.js'

type Specifier = ImportDeclaration['specifiers'][number]

/** One use of something that the script imports from `precast`. */
export interface Use {
  specifier: Specifier
  /** The export that is used. It is `undefined` where a namespace is used as a whole. */
  name: string | undefined
  /** The identifier, or the member expression if the export is read from a namespace. */
  node: AnyNode
}

/** `precast` re-exports its error classes from the runtime, so they do not need the compiler. */
const isInRuntime = (name = '') => name in api && name in runtime

const isTypeOnly = (node: object) => 'importKind' in node && node.importKind === 'type'

const importsOfPrecast = ({ program }: Script) =>
  program.body
    .filter((node) => node.type === 'ImportDeclaration')
    .filter((node) => node.source.value === 'precast' && !isTypeOnly(node))

/** TypeScript allows a type to be imported without the `type` keyword. */
const isType = ({ name, specifier }: Use) =>
  isTypeOnly(specifier) || (specifier.type === 'ImportSpecifier' && !(`${name}` in api))

export function usesOfPrecast(script: Script): Use[] {
  const specifiers = importsOfPrecast(script).flatMap((node) => node.specifiers)
  return specifiers.flatMap((specifier) =>
    script.referencesTo(specifier.local).map((node) => {
      if (specifier.type === 'ImportSpecifier')
        return { specifier, name: staticName(specifier.imported), node }
      const parent = script.parentOf(node)
      return specifier.type === 'ImportNamespaceSpecifier' &&
        parent?.type === 'MemberExpression' &&
        parent.object === node
        ? { specifier, name: staticName(parent.property, parent.computed), node: parent }
        : { specifier, name: undefined, node }
    }),
  )
}

/**
 * Drops the imports of `precast` that are no longer used, and adds `newImports`. If only error
 * classes are left, they are imported from the runtime, so that the compiler leaves the bundle.
 */
export function updateImports(
  script: Script,
  remaining: Use[],
  newImports: string,
  text: MagicString,
): void {
  const needsCompiler = remaining.some((use) => !isType(use) && !isInRuntime(use.name))
  const importFor = (specifier: Specifier) => {
    const use = remaining.find((each) => each.specifier === specifier)
    if (!use) return []
    const written = text.original.slice(specifier.start, specifier.end)
    const clause = specifier.type === 'ImportSpecifier' ? `{ ${written} }` : written
    return `import ${clause} from '${needsCompiler || isType(use) ? 'precast' : RUNTIME}';`
  }
  for (const [index, node] of importsOfPrecast(script).entries()) {
    const kept = node.specifiers.flatMap(importFor)
    // Without any import, a bundler could take the module for a sloppy-mode script.
    const imports = kept.join('') || `import {} from '${RUNTIME}';`
    if (!needsCompiler || kept.length < node.specifiers.length)
      text.update(node.start, node.end, imports + lineBreaks(node, text))
    if (index === 0) text.prependRight(node.start, newImports)
  }
  for (const node of script.program.body) {
    if (node.type !== 'ExportNamedDeclaration' || node.source?.value !== 'precast') continue
    if (node.specifiers.every(({ local }) => isInRuntime(staticName(local))))
      text.update(node.source.start, node.source.end, `'${RUNTIME}'`)
  }
}

/** A replacement keeps the node's line breaks, so that a bundler's messages name the right line. */
export const lineBreaks = ({ start, end }: AnyNode, text: MagicString): string =>
  text.original.slice(start, end).replace(/[^\n]+/g, '')
