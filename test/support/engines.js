import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'

const require = createRequire(import.meta.url)

// Node caches modules by path, so a folder's name must not be reused after it is removed.
let folders = 0

/** Runs `use` with a new folder in which `precast` resolves, and removes the folder. */
export function inFolder(files, use) {
  const scratch = join(import.meta.dirname, '../../.tmp')
  mkdirSync(scratch, { recursive: true })
  const folder = mkdtempSync(join(scratch, `engine-${folders++}-`))
  try {
    for (const [name, text] of Object.entries(files)) {
      mkdirSync(join(folder, name, '..'), { recursive: true })
      writeFileSync(join(folder, name), text)
    }
    return use(folder)
  } finally {
    rmSync(folder, { recursive: true })
  }
}

/** Loads emitted code as the ES module that it is, with `files` beside it. */
export const loadModule = (code, files = {}, name = 'emitted.js') =>
  inFolder({ ...files, [name]: code }, (folder) => require(join(folder, name)))

/** The source of a module that exports `table`, which may hold closures. */
export function moduleOf(table) {
  globalThis.providedTables ??= []
  const index = globalThis.providedTables.push(table) - 1
  const members = Object.keys(table).map(
    (name) => `${JSON.stringify(name)}: table[${JSON.stringify(name)}]`,
  )
  return `const table = globalThis.providedTables[${index}]\nexport default { ${members.join(', ')} }\n`
}

/** Runs `compile` as under a Content Security Policy without `unsafe-eval`. */
export function withoutCodeGeneration(compile) {
  const original = globalThis.Function
  globalThis.Function = new Proxy(original, {
    construct() {
      throw new EvalError('Code generation from strings disallowed for this context')
    },
  })
  try {
    return compile()
  } finally {
    globalThis.Function = original
  }
}
