import { basename, dirname, resolve } from 'node:path'
import { isRelative } from '../../io/host.js'
import type { Module } from '../../modules.js'
import type { Config } from '../../project/config.js'
import { relativePath, specifierOf } from '../../project/imports.js'

const declarationsPath = (place: string): string => place.replace(/\.([cm]?)js$/, '.d.$1ts')

/** The files for the module of `source` at `place`, by path. The module comes last, after all that it points to. */
export function outputsOf(
  module: Module,
  source: string,
  place: string,
  config: Config,
): Map<string, string> {
  const { types = true, sourceMaps = true } = config
  const outputs = new Map<string, string>()
  let code = moveImports(module.code, source, place)
  if (types) outputs.set(declarationsPath(place), module.types)
  if (sourceMaps) {
    const sources = module.map.sources.map((name) =>
      relativePath(resolve(dirname(source), name), place),
    )
    outputs.set(
      `${place}.map`,
      `${JSON.stringify({ ...module.map, file: basename(place), sources })}\n`,
    )
    code += `//# sourceMappingURL=${encodeURIComponent(basename(place))}.map\n`
  }
  return outputs.set(place, code)
}

/** Users' text is only ever inside a literal, so a line that starts in one of these ways is the module's own import. */
const IMPORT = /^(import [^"\n]+ from |const [\w$]+ = require\()("(?:[^"\\\n]|\\.)*")/gm

/** The compiler writes relative imports from the source's folder. Their lines have no mappings, so the map holds. */
function moveImports(code: string, source: string, place: string): string {
  if (dirname(source) === dirname(place)) return code
  return code.replace(IMPORT, (line, start, literal) => {
    const specifier = JSON.parse(literal)
    return isRelative(specifier)
      ? start + JSON.stringify(specifierOf(resolve(dirname(source), specifier), place))
      : line
  })
}
