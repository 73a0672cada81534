import { fileURLToPath } from 'node:url'
import { parse } from 'acorn'
import { buildSync } from 'esbuild'

/** The runtime as a list of top-level declarations, with the names that each declares and uses. */
export function helperSources() {
  const entry = fileURLToPath(new URL('../src/runtime/index.ts', import.meta.url))
  const bundle = buildSync({
    entryPoints: [entry],
    bundle: true,
    format: 'esm',
    target: 'es2022',
    write: false,
  })
  const code = bundle.outputFiles[0].text
  const declarations = []
  for (const node of parse(code, { ecmaVersion: 'latest', sourceType: 'module' }).body) {
    if (node.type === 'ExportNamedDeclaration') {
      const renamed = node.specifiers.find(({ local, exported }) => local.name !== exported.name)
      if (renamed)
        throw new Error(
          `Two top-level declarations of the runtime are named '${renamed.exported.name}'`,
        )
    } else if (node.type.endsWith('Declaration')) {
      const names = (node.declarations ?? [node]).map(({ id }) => id.name)
      declarations.push({
        names,
        uses: [...identifiers(node)],
        code: code.slice(node.start, node.end),
      })
    } else {
      throw new Error(`The runtime must have no side effects: ${code.slice(node.start, node.end)}`)
    }
  }
  const declared = new Set(declarations.flatMap(({ names }) => names))
  return declarations.map((each) => ({
    ...each,
    uses: each.uses.filter((name) => declared.has(name)),
  }))
}

function identifiers(node, found = new Set()) {
  if (node.type === 'Identifier') return found.add(node.name)
  for (const [field, child] of Object.entries(node)) {
    const isPropertyName = (field === 'property' || field === 'key') && !node.computed
    if (child && typeof child === 'object' && !isPropertyName) identifiers(child, found)
  }
  return found
}
