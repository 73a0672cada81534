import type { Closure } from '../../runtime/scoping/macros.js'
import { fail } from '../diagnostics/diagnostic.js'
import { Report } from '../diagnostics/report.js'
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
  main.lateLoader = (from, dialect, heirs = []) => {
    const place = [from, ...heirs].map(({ source }) => source.name).join('\0')
    const load = (name: string): Closure | undefined => {
      const options = { ...main.options, dialect, schema: undefined, validate: false, includes: [] }
      const resolver = new TemplateResolver(options, main.host, new Report(options.strict))
      const { lateLoader, searchesDotNames } = main
      Object.assign(resolver, { isLate: true, lateLoader, heirs, searchesDotNames })
      const text = resolver.findComputed(name, from)
      if (!text) return undefined
      const isHeir = ({ source }: TemplateFile) =>
        source.name === text.source.name && source.text === text.source.text
      if (heirs.some(isHeir)) fail('inheritance-loop', from.source.span(0), [name])
      const receiver: { closure?: Closure } = {}
      compile(text, resolver)(receiver)
      return receiver.closure
    }
    return (name) => {
      const key = `${heirs.length}\0${place}\0${name}`
      const closure = closures.get(key) ?? load(name)
      if (closures.size >= MAX_CACHED) closures.clear()
      if (closure) closures.set(key, closure)
      return closure
    }
  }
}
