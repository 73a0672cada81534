import { dirname, resolve } from 'node:path'
import { CompileError } from '../../compiler/diagnostics/diagnostic.js'
import { cached, entry } from '../../compiler/shared/collections.js'
import { compileNamed, type Template } from '../../compiler/template/compile.js'
import type { LoadedTemplate, TemplateOptions } from '../../compiler/template/options.js'
import { shownPath } from '../../io/describe.js'
import { isFile } from '../../io/host.js'
import { readText } from '../../io/text.js'
import type { FileTemplateOptions } from '../../project/options.js'
import { fingerprint, fingerprintFiles } from '../fingerprint.js'
import { PAGE_FUNCTIONS } from '../functions/pages.js'
import { type Document, errorAt, type Path } from '../manifest/document.js'
import type { Plan } from '../plan.js'
import { onceOrThrow, type Run } from '../run.js'

export interface CompiledTemplate {
  render: Template
  fingerprint: string
}

/**
 * Finds and compiles templates. Every run compiles them, and fingerprints the files that the
 * compiler loaded. So a new file that shadows an include counts as a change, just like an edit.
 */
export class Templates {
  /** The folders that the user adds to the manifest's folders. */
  readonly paths: string[]
  readonly #options: TemplateOptions
  readonly #compiled = new Map<string, () => CompiledTemplate>()
  readonly #existing = new Set<string>()

  constructor(
    readonly run: Run,
    { paths = [], ...options }: FileTemplateOptions,
  ) {
    this.paths = [...(run.options.templatePaths ?? []), ...paths].map((path) => run.path(path))
    this.#options = options
  }

  find(name: string, folders: readonly string[]): string | undefined {
    const found = folders
      .map((folder) => resolve(folder, name))
      .find((path) => {
        this.run.dependencies.add(path)
        return this.#existing.has(path) || isFile(path)
      })
    if (found === undefined) return undefined
    this.#existing.add(found)
    this.run.addSources([found])
    return found
  }

  /** Finds the template that the manifest names at `at`, or throws an error at that place. */
  findOrThrow(manifest: Document, at: Path, folders: readonly string[]): string {
    const name = manifest.expanded(at)
    const found = this.find(name, folders)
    if (found !== undefined) return found
    const hint = `looked in ${folders.map((folder) => `'${shownPath(folder)}'`).join(', ')}`
    throw errorAt(manifest.span(at), 'template-not-found', `template '${name}' not found`, hint)
  }

  get(path: string, folders: readonly string[], plan: Plan): CompiledTemplate {
    const compile = () => onceOrThrow(() => this.#compile(path, folders, plan))
    return cached(this.#compiled, [path, ...folders].join('\0'), compile)()
  }

  #compile(path: string, folders: readonly string[], plan: Plan): CompiledTemplate {
    const options = { ...plan.templateOptions, ...this.#options }
    let loaded: LoadedTemplate[] = []
    const load = (name: string, from: string | undefined) => {
      const searched = from === undefined ? folders : [dirname(from), ...folders]
      const filename = this.find(name.replaceAll('\\', '/'), searched)
      if (filename === undefined) return options.load?.(name, from)
      loaded.push({ filename, source: readText(filename, options.encoding) })
      return loaded.at(-1)
    }
    const compile = (fromLibrary: Plan['library']) => {
      loaded = []
      const functions = { ...PAGE_FUNCTIONS, ...fromLibrary, ...options.functions }
      return compileNamed(path, { ...options, functions, load })
    }
    const calls = (call: RegExp) => loaded.some(({ source }) => call.test(source))
    const render = this.run.compile(() => compileWithLibrary(compile, plan.library, calls))
    const others = render.dependencies.filter(
      (file) => !loaded.some(({ filename }) => filename === file),
    )
    const covered = [plan.templateOptions, loaded, fingerprintFiles(others)]
    return { render, fingerprint: fingerprint(...covered) }
  }
}

/** The calls that the library answers although a built-in could: its `sort` ignores case. */
const PREFERRED_CALLS = Object.entries({
  sort: /\bsort\s*\(/,
  contains: /\bcontains\s*\(/,
})

/**
 * Gives a template only those functions of the library that it cannot be compiled without.
 *
 * A missing variable falls back to the function of the same name, and a user's function replaces a
 * built-in. With the whole library in scope, `default(format, "png")` would call `format`, and
 * `trim(x)` would lose the built-in's handling of markup. Only `this` is meant to be used bare.
 */
function compileWithLibrary(
  compile: (functions: Plan['library']) => Template,
  library: Plan['library'],
  calls: (call: RegExp) => boolean,
): Template {
  const given = new Map(Object.entries(library).filter(([name]) => name === 'this'))
  while (true) {
    try {
      const template = compile(Object.fromEntries(given))
      const { size } = given
      for (const [name, call] of PREFERRED_CALLS) {
        const preferred = entry(library, name)
        if (preferred && calls(call)) given.set(name, preferred)
      }
      if (given.size === size) return template
    } catch (error) {
      const isCallError =
        error instanceof CompileError &&
        ['unknown-function', 'wrong-arguments'].includes(error.code)
      if (!isCallError) throw error
      const name = /'(.+?)'/.exec(error.reason)?.[1] ?? ''
      const missing = given.has(name) ? undefined : entry(library, name)
      // The call is wrong. With the whole library in scope, the error can suggest a name from it.
      if (!missing) return compile(library)
      given.set(name, missing)
    }
  }
}
