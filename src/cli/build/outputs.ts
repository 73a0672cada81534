import { basename, dirname, resolve } from 'node:path'
import { isFile } from '../../io/host.js'
import { isRelative } from '../../io/resolve-module.js'
import type { Module } from '../../modules.js'
import type { Config } from '../../project/config.js'
import { encodePath, relativePath, specifierOf } from '../../project/imports.js'
import { isUrl } from '../../project/url-map.js'

const declarationsPath = (target: string): string => target.replace(/\.([cm]?)js$/, '.d.$1ts')

/**
 * The files to write for `source`, by path. The module itself comes last, so that it never points
 * to a file that is not there yet.
 */
export function outputsOf(
  module: Module,
  source: string,
  target: string,
  config: Config,
): Map<string, string> {
  const { format, types = true, sourceMaps = true } = config
  const outputs = new Map<string, string>()
  let code = moveImports(module.code, source, target)
  let { mappings } = module.map
  if (types) outputs.set(declarationsPath(target), module.types)
  if (types && format !== 'cjs') {
    // Deno does not look for declarations beside a module. It needs this among the first comments.
    const url = JSON.stringify(`./${encodeURIComponent(basename(declarationsPath(target)))}`)
    code = code.replace('\n', () => `\n// @ts-self-types=${url}\n`)
    mappings = `;${mappings}`
  }
  if (sourceMaps) {
    const sources = module.map.sources.map((name) => sourceUrl(name, source, target))
    outputs.set(
      `${target}.map`,
      `${JSON.stringify({ ...module.map, file: basename(target), sources, mappings })}\n`,
    )
    code += `//# sourceMappingURL=${encodeURIComponent(basename(target))}.map\n`
  }
  return outputs.set(target, code)
}

/** A source's name in the compiler's map is a path from `source`, or the URI of a remote schema. */
function sourceUrl(name: string, source: string, target: string): string {
  const path = resolve(dirname(source), name)
  if (isUrl(name) && !isFile(path)) return name
  const url = encodePath(relativePath(path, target))
  // Without the dot, a name such as `a:b.inja` would be read as a URL with the scheme `a`.
  return /^[^/]*:/.test(url) ? `./${url}` : url
}

/** User text only appears inside literals, so a line that starts like this is a real import. */
const IMPORT = /^(import [^"\n]+ from |const [\w$]+ = require\()("(?:[^"\\\n]|\\.)*")/gm

/**
 * The compiler writes relative imports as paths from the source's folder. This makes them relative
 * to the output, and makes ES imports URLs. These lines have no mappings, so the map stays valid.
 */
function moveImports(code: string, source: string, target: string): string {
  return code.replace(IMPORT, (line, start: string, literal) => {
    const written = JSON.parse(literal)
    if (!isRelative(written)) return line
    const path = specifierOf(resolve(dirname(source), written), target)
    return start + JSON.stringify(start.startsWith('import') ? encodePath(path) : path)
  })
}
