import type { LoadFnOutput, ResolveFnOutput, ResolveHookContext } from 'node:module'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { isRelative } from '../../src/io/resolve-module.js'
import { encodePath } from '../../src/project/imports.js'
import type { Project } from './project.js'
import { RUNTIME, runtimeUrl } from './runtime.js'
import { asksForContent, isScript } from './selection.js'
import { withInlineMap } from './source-maps.js'

type Context = Partial<ResolveHookContext>

/** Depending on the version of Node, the conditions are an array, a set or absent. */
const isRequire = ({ conditions = [] }: Context) => [...conditions].includes('require')

/** Returns what Node should resolve in place of a specifier. */
export function redirect(project: Project, specifier: string, context: Context): string {
  if (isRequire(context)) return specifier
  if (specifier === RUNTIME) return runtimeUrl
  // Compiled code imports the user's functions by path, and Node reads a specifier as a URL.
  const isPath = isRelative(specifier) && compiledFile(project, context.parentURL ?? '', {})
  return isPath ? encodePath(specifier) : specifier
}

/**
 * Drops the attributes from an import of a compiled file. Node caches a module by its attributes
 * too, and the config may already have imported the same file as JSON.
 */
export const withoutAttributes = (project: Project, found: ResolveFnOutput, context: Context) =>
  compiledFile(project, found.url, context) ? { ...found, importAttributes: {} } : found

/** Returns the file that `url` names, if this import of it is to be compiled. */
export function compiledFile(project: Project, url: string, context: Context): string | undefined {
  // `require` gives a schema's data on every version of Node.
  if (!url.startsWith('file:') || isRequire(context)) return undefined
  const file = fileURLToPath(url)
  const isCompiled = !isScript(file) && !asksForContent(context.importAttributes)
  return isCompiled && project.selection.kindOf(file) ? file : undefined
}

export function loadCompiled(project: Project, file: string): LoadFnOutput {
  const { code, map } = project.compileOrThrow(file)
  const sources = map.sources.map((source) => pathToFileURL(source).href)
  return { format: 'module', source: withInlineMap(code, { ...map, sources }), shortCircuit: true }
}
