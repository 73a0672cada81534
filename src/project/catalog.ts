import { resolve } from 'node:path'
import picomatch from 'picomatch'
import { CompileError, diagnosticAt } from '../compiler/diagnostics/diagnostic.js'
import { Source } from '../compiler/diagnostics/source.js'
import { once } from '../compiler/shared/collections.js'
import { parseJsonSource } from '../io/data/json.js'
import { parseYaml } from '../io/data/yaml.js'
import { FileError } from '../io/file-error.js'
import { withSlashes } from '../io/paths.js'
import { readText } from '../io/text.js'
import { isObject } from '../runtime/values.js'
import { parseReference, type SchemaReference } from './schema-reference.js'
import { isUrl, isYamlName, type MappedFiles } from './url-map.js'

interface Pattern {
  /** How many of its characters are not wildcards. */
  specificity: number
  matches(path: string): boolean
}

interface Entry {
  url: string
  includes: Pattern[]
  excludes: Pattern[]
}

/**
 * A catalogue in SchemaStore's format, which assigns schemas to file names.
 *
 *   { "schemas": [{ "fileMatch": [".github/workflows/*.yml"], "url": "https://…" }] }
 */
export class Catalog {
  readonly #entries: Entry[]

  /** `location` is an absolute path, or a URL that `mapped` has a local copy of. */
  constructor(
    readonly location: string,
    mapped: MappedFiles,
  ) {
    const source = isUrl(location)
      ? mapped.read(location)
      : new Source(location, readText(location))
    if (!source)
      throw new FileError('unresolved-reference', location, `cannot find the catalogue ${location}`)
    this.#entries = readEntries(source)
  }

  /** The schema whose pattern matches the file most specifically. In a tie, the first one wins. */
  schemaFor(file: string): SchemaReference | undefined {
    const path = withSlashes(resolve(file))
    let best: { url: string; specificity: number } | undefined
    for (const { url, includes, excludes } of this.#entries) {
      for (const { specificity, matches } of includes) {
        if (specificity <= (best?.specificity ?? -1) || !matches(path)) continue
        if (!excludes.some((pattern) => pattern.matches(path))) best = { url, specificity }
      }
    }
    return best && parseReference(best.url, this.location)
  }
}

function readEntries(source: Source): Entry[] {
  const { value, locate } = isYamlName(source.name)
    ? parseYaml(source)
    : parseJsonSource(source, {})
  const reject = (path: string[], reason: string): never => {
    const { start, end } = locate(path)
    throw new CompileError(diagnosticAt('invalid-config', source.span(start, end), reason))
  }
  if (!isObject(value) || !Array.isArray(value.schemas))
    return reject([], "a catalogue must be an object with the array 'schemas'")
  return value.schemas.map((entry: unknown, index) => {
    const at = ['schemas', String(index)]
    const { url, fileMatch = [] } = Object(entry)
    if (typeof url !== 'string') return reject(at, "an entry of a catalogue must have a 'url'")
    if (!Array.isArray(fileMatch) || fileMatch.some((glob) => typeof glob !== 'string'))
      return reject([...at, 'fileMatch'], "'fileMatch' must be an array of strings")
    const isNegated = (glob: string) => /^![^(]/.test(glob)
    return {
      url,
      includes: fileMatch.filter((glob) => !isNegated(glob)).map(patternOf),
      excludes: fileMatch.filter(isNegated).map((glob) => patternOf(glob.slice(1))),
    }
  })
}

/** As in editors, a pattern matches the end of a path, at any depth. */
function patternOf(written: string): Pattern {
  const glob = written.replace(/^(?:\*\*\/|\.?\/)+/, '')
  // SchemaStore has thousands of patterns. The literal ending rules out most without compiling.
  const ending = glob.slice(glob.search(/[\w.-]*$/))
  const compiled = once(() => picomatch(`**/${glob}`, { dot: true }))
  return {
    specificity: glob.replace(/[*?]/g, '').length,
    matches: (path) => path.endsWith(ending) && compiled()(path),
  }
}
