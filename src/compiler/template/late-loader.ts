import type { Closure } from '../../runtime/scoping/macros.js'
import { Report } from '../diagnostics/report.js'
import type { TemplateOptions } from './options.js'
import { type TemplateFile, TemplateResolver } from './resolve/template-resolver.js'

/** The data can spell one template's name in many ways, so the cache has a limit. */
const MAX_CACHED = 1024

/**
 * Lets computed names reach the templates of `load` and `searchPaths`. Each is compiled when a
 * render first asks for it, and then runs as part of that render, under the same limits.
 */
export function allowLateLoading(
  main: TemplateResolver,
  compile: (text: TemplateFile, resolver: TemplateResolver) => (receiver: object) => unknown,
): void {
  if (!main.options.load && !main.options.searchPaths?.length) return
  const closures = new Map<string, Closure | undefined>()
  const load = (name: string, from: TemplateFile, dialect: TemplateOptions['dialect']) => {
    const options = { ...main.options, dialect, schema: undefined, validate: false, includes: [] }
    const resolver = new TemplateResolver(options, main.host, new Report(options.strict))
    Object.assign(resolver, { isLate: true, lateLoader: main.lateLoader })
    const text = resolver.findComputed(name, from)
    const receiver: { closure?: Closure } = {}
    if (text) compile(text, resolver)(receiver)
    return receiver.closure
  }
  main.lateLoader = (from, dialect) => (name) => {
    const key = `${from.source.name}\0${name}`
    const closure = closures.get(key) ?? load(name, from, dialect)
    if (closures.size >= MAX_CACHED) closures.clear()
    if (closure) closures.set(key, closure)
    return closure
  }
}
