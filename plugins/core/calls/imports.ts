import type { AnyNode, ImportDeclaration, Program } from 'acorn'
import type MagicString from 'magic-string'
import * as api from '../../../src/index.js'
import * as runtime from '../../../src/runtime/index.js'
import { RUNTIME } from '../runtime.js'
import { nameOf } from './literal.js'
import { referencesTo } from './scope.js'

/** One mention of something that was imported from `precast`. */
export interface Use {
  local: string
  /** The export that is meant. A namespace that is used whole has none. */
  name: string | undefined
  node: AnyNode
  parent: AnyNode | undefined
}

type Specifier = ImportDeclaration['specifiers'][number]

/** What `precast` passes on from `precast/runtime`: its error classes. */
const isInRuntime = (name = '') => name in api && name in runtime

const importsOf = (program: Program) =>
  program.body
    .filter((node) => node.type === 'ImportDeclaration')
    .filter(({ source }) => source.value === 'precast')

const importedBy = (specifier: Specifier) =>
  'imported' in specifier ? nameOf(specifier.imported) : undefined

export function usesOfPrecast(program: Program): Use[] {
  const specifiers = new Map(
    importsOf(program).flatMap((node) => node.specifiers.map((s) => [s.local.name, s])),
  )
  return referencesTo(program, [...specifiers.keys()]).map(
    ({ node, ancestors: [parent, grandparent] }) => {
      const specifier = specifiers.get(node.name) as Specifier
      return specifier.type === 'ImportNamespaceSpecifier' &&
        parent?.type === 'MemberExpression' &&
        parent.object === node
        ? {
            local: node.name,
            name: nameOf(parent.property, parent.computed),
            node: parent,
            parent: grandparent,
          }
        : { local: node.name, name: importedBy(specifier), node, parent }
    },
  )
}

/** Drops the imports that are no longer used. Where only error classes remain, takes them from the runtime. */
export function trimImports(
  program: Program,
  remaining: Use[],
  inlinedImports: string,
  text: MagicString,
): void {
  const from = remaining.every(({ name }) => isInRuntime(name)) ? RUNTIME : 'precast'
  const clause = (specifier: Specifier) => {
    const written = text.original.slice(specifier.start, specifier.end)
    return specifier.type === 'ImportSpecifier' ? `{ ${written} }` : written
  }
  for (const [index, { start, end, specifiers }] of importsOf(program).entries()) {
    const kept = specifiers.filter(({ local }) => remaining.some((use) => use.local === local.name))
    const imports = kept.map((specifier) => `import ${clause(specifier)} from '${from}';`).join('')
    if (from === RUNTIME || kept.length < specifiers.length) text.update(start, end, imports || ';')
    if (index === 0 && inlinedImports) text.prependRight(start, inlinedImports)
  }
  for (const node of program.body) {
    if (node.type !== 'ExportNamedDeclaration' || node.source?.value !== 'precast') continue
    if (!node.specifiers.every(({ local }) => isInRuntime(nameOf(local)))) continue
    text.update(node.source.start, node.source.end, `'${RUNTIME}'`)
  }
}
