import { Module } from 'node:module'
import { dirname, isAbsolute, resolve } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { moduleResolve } from 'import-meta-resolve'

/** Whether an import specifier is a path from the importing file. */
export const isRelative = (specifier: string): boolean => /^\.\.?(?:[\\/]|$)/.test(specifier)

/**
 * The file that `specifier` names when the file `from` imports it. A package is looked up as
 * `import` does, and then as `require` does. A path may leave out its extension, and is returned
 * even if no file is there yet, so that it can be watched.
 */
export function resolveModule(specifier: string, from = 'module'): string | undefined {
  const importer = resolve(from)
  return isRelative(specifier) || isAbsolute(specifier)
    ? (asRequired(specifier, importer) ?? resolve(dirname(importer), specifier))
    : (asImported(specifier, importer) ?? asRequired(specifier, importer))
}

function asRequired(specifier: string, importer: string): string | undefined {
  try {
    return Module.createRequire(importer).resolve(specifier)
  } catch {
    return undefined
  }
}

function asImported(specifier: string, importer: string): string | undefined {
  try {
    // Node's own `import.meta.resolve` cannot start from another file.
    return fileURLToPath(moduleResolve(specifier, pathToFileURL(importer)))
  } catch {
    return undefined
  }
}
