import { tsPlugin } from '@sveltejs/acorn-typescript'
import { type Options, Parser, type Program } from 'acorn'
import { fail } from '../../compiler/diagnostics/diagnostic.js'
import { Source } from '../../compiler/diagnostics/source.js'
import type { ExportsReader, ModuleExports } from '../../compiler/host.js'
import { findExports } from './find.js'

const TYPESCRIPT = /\.[cm]?tsx?$/

const unknown = (): ModuleExports => ({
  names: new Set(),
  importable: new Set(),
  isComplete: false,
})

/** Lists a module's exports from its text, following the modules that it exports again. */
export const readExports: ExportsReader = (specifier, from, host, dependencies) => {
  const visited = new Set<string>()

  function read(specifier: string, from: string | undefined): ModuleExports {
    const path = host.resolveModule(specifier, from)
    if (path === undefined || visited.has(path)) return unknown()
    visited.add(path)
    dependencies.add(path)
    const text = host.readFile(path)
    if (text === undefined) return unknown()
    const source = new Source(path, text)
    const program = parse(source)
    if (program instanceof SyntaxError) {
      // What builds the program may read more than this parser: newer TypeScript, JSX, or JSON.
      if (visited.size > 1 || !/\.[cm]?js$/.test(path)) return unknown()
      const reason = program.message.replace(/ \(\d+:\d+\)$/, '')
      return fail('invalid-module', source.span(program.pos), [specifier, reason])
    }
    const exports = findExports(program, (other) => read(other, path))
    // TypeScript may become CommonJS, whose names an `import` does not always see.
    if (TYPESCRIPT.test(path)) exports.importable.clear()
    return exports
  }

  return read(specifier, from)
}

type ParseError = SyntaxError & { pos: number }

/** A `.js` file may be of either kind. If it is neither, the parse that got further is believed. */
function parse({ name, text }: Source): Program | ParseError {
  const parser = TYPESCRIPT.test(name)
    ? Parser.extend(tsPlugin({ jsx: name.endsWith('x') }))
    : Parser
  const errors: ParseError[] = []
  for (const sourceType of sourceTypesOf(name)) {
    try {
      return parser.parse(text, { ecmaVersion: 'latest', sourceType, locations: true })
    } catch (error) {
      if (!(error instanceof SyntaxError)) throw error
      errors.push(error as ParseError)
    }
  }
  return errors.reduce((best, error) => (error.pos > best.pos ? error : best))
}

function sourceTypesOf(path: string): Options['sourceType'][] {
  if (path.endsWith('.cjs')) return ['commonjs']
  return path.endsWith('.mjs') ? ['module'] : ['module', 'commonjs']
}
