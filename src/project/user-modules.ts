// Loads modules that the user wrote, such as a config or custom formats. Node caches a module for
// the life of the process, so in watch mode a module that has changed must be loaded again.
import { Module } from 'node:module'
import { isAbsolute } from 'node:path'
import { pathToFileURL } from 'node:url'
import { errorCode, FileError } from '../io/file-error.js'
import { versionOfFiles } from '../io/file-version.js'
import { isFile } from '../io/host.js'
import { realPath } from '../io/paths.js'
import { authoredExports } from '../runtime/values.js'

type Exports = ReturnType<typeof authoredExports>

interface LoadRecord {
  /** The module's own file, and the local files that it loads with `require`. */
  files: string[]
  /** The version of those files at the last load. It is absent if that load failed. */
  version?: string
  reloads: number
}

const records = new Map<string, LoadRecord>()

/** Imports the file at an absolute path. A failure is a `FileError` with the given `code`. */
export async function importUserModule(path: string, code: string): Promise<Exports> {
  const { reloads, onLoad } = prepareToLoad(path)
  try {
    // Node caches an ES module by its URL, so each reload needs a new URL.
    const url = `${pathToFileURL(path)}${reloads > 0 ? `?${reloads}` : ''}`
    const exports = await import(/* webpackIgnore: true */ /* @vite-ignore */ url)
    onLoad()
    return authoredExports(exports)
  } catch (cause) {
    throw loadFailed(code, path, cause)
  }
}

/** Loads the file synchronously, and returns its default export. Only CommonJS can be reloaded. */
export function requireUserModule(path: string, code: string): unknown {
  const { onLoad } = prepareToLoad(path)
  try {
    const exports = Module.createRequire(path)(path)
    onLoad()
    const isEsm = exports?.__esModule || exports?.[Symbol.toStringTag] === 'Module'
    return isEsm ? exports.default : exports
  } catch (cause) {
    throw loadFailed(code, path, cause)
  }
}

/** The files that the module was loaded from. Node does not reveal what an ES module imports. */
export const filesOfUserModule = (path: string): string[] => records.get(path)?.files ?? [path]

function loadFailed(code: string, path: string, cause: unknown): FileError {
  // The cause may be in any other file, so the next call tries again even if nothing changed.
  delete records.get(path)?.version
  return importError(code, path, cause)
}

function prepareToLoad(path: string): { reloads: number; onLoad(): void } {
  const { cache } = Module.createRequire(path)
  const known = records.get(path)
  const record = known ?? { files: [path], reloads: 0 }
  records.set(path, record)
  const { files } = record
  const version = versionOfFiles(files)
  if (known && known.version !== version) {
    record.reloads++
    // Node caches a CommonJS module by its real path, whatever URL it was imported from.
    for (const file of files) delete cache[realPath(file)]
  }
  record.version = version
  return {
    reloads: record.reloads,
    onLoad() {
      record.files = [path, ...requiredFiles(cache[realPath(path)])]
      if (record.files.join() !== files.join()) record.version = versionOfFiles(record.files)
    },
  }
}

/** The files that a CommonJS module requires, directly or not, except for installed packages. */
function requiredFiles(root: NodeJS.Module | undefined): string[] {
  const modules = new Set(root ? [root] : [])
  for (const { children } of modules)
    for (const child of children)
      if (!/[\\/]node_modules[\\/]/.test(child.filename)) modules.add(child)
  return Array.from(modules, ({ filename }) => filename).slice(1)
}

/** Describes a failure to load a module. `file` is its path, or the name of a missing package. */
export function importError(code: string, file: string, cause: unknown): FileError {
  const [why, hint] = explain(file, cause)
  return new FileError(code, file, `cannot load '${file}': ${why}`, hint, { cause })
}

function explain(file: string, cause: unknown): [why: string, hint?: string] {
  if (isAbsolute(file) && !isFile(file)) return ['no such file']
  const { message = cause } = Object(cause)
  const [first = '', ...rest] = String(message).split(/\r?\n/)
  if (errorCode(cause) === 'ERR_UNKNOWN_FILE_EXTENSION' && /\.[cm]?tsx?"/.test(first)) {
    return [
      `Node ${process.versions.node} does not run TypeScript`,
      'use JavaScript, or Node 22.18 or later',
    ]
  }
  if (/^(?:module|exports) is not defined in ES module scope/.test(first)) {
    return [first, "use 'export default', or give the file the extension .cjs"]
  }
  // For a missing package, Node names the file of precast that imported it, which is of no help.
  const why = isAbsolute(file) ? first : first.replace(/ imported from .*/, '')
  return [why, rest.join(' ').trim() || undefined]
}
