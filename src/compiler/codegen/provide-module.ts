import { readExports } from '#host'
import { fail, optionsSpan } from '../diagnostics/diagnostic.js'
import type { Report } from '../diagnostics/report.js'
import type { Host } from '../host.js'
import { type Provider, provideValues } from './provider.js'

interface Request {
  /** The name of the option that takes the functions themselves, such as `formats`. */
  option: string
  values: Readonly<Record<string, unknown>> | undefined
  /** The specifier with which the emitted module is to import them. */
  from: string | undefined
  filename: string | undefined
}

/**
 * The functions that a user's module exports, by name or as properties of its default export. The
 * module is read, and never run.
 */
export function provideModule(
  { option, values = {}, from, filename }: Request,
  host: Host,
  report: Report,
): Provider {
  if (from === undefined) {
    if (Object.keys(values).length === 0) return provideValues()
    const hint = `export them from a module, and name it in '${option}From'`
    return fail('needs-module', optionsSpan(), [option], hint)
  }
  const { names, importable, isComplete } = readExports(from, filename, host, report.dependencies)
  const known = new Set([...names, ...Object.keys(values)])
  const lookup = (name: string) => ({ kind: 'lookup', from, name }) as const
  return {
    names: [...known],
    get(name) {
      if (importable.has(name) && /^(?!\d)[\w$]+$/.test(name)) return { kind: 'export', from, name }
      return known.has(name) ? lookup(name) : undefined
    },
    guess: (name) => (isComplete ? undefined : lookup(name)),
  }
}
