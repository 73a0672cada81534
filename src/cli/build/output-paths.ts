import { dirname, join, relative } from 'node:path'
import { cached } from '../../compiler/shared/collections.js'
import { shownPath } from '../../io/describe.js'
import { host } from '../../io/host.js'
import { isInside } from '../../io/paths.js'
import { parseJson } from '../../json/parse.js'
import { get } from '../../json/pointer.js'
import type { Config } from '../../project/config.js'
import { UsageError } from '../usage-error.js'

type Layout = Pick<Config, 'outDir' | 'format' | 'extension'> & { rootDir: string }

/** The path of each source's module. */
export function placeModules(sources: Iterable<string>, layout: Layout): Map<string, string> {
  const packageTypes = new Map<string, unknown>()
  const owners = new Map<string, string>()
  const places = new Map<string, string>()
  for (const source of sources) {
    const stem = stemOf(source, layout)
    const type = cached(packageTypes, dirname(stem), () => packageType(dirname(stem)))
    const place = `${stem}.${layout.extension ?? extensionFor(layout.format, type)}`
    const owner = cached(owners, place, () => source)
    if (owner !== source) {
      const [first, second, both] = [owner, source, place].map(shownPath)
      throw new UsageError(
        `'${first}' and '${second}' would both become '${both}'`,
        'rename one, or use --exclude',
      )
    }
    places.set(source, place)
  }
  return places
}

function stemOf(source: string, { outDir, rootDir }: Layout): string {
  const stem = source.replace(/(?<=[^\\/])\.(?:inja|jsonc?|ya?ml)$/i, '')
  if (outDir === undefined) return stem
  if (isInside(rootDir, source)) return join(outDir, relative(rootDir, stem))
  throw new UsageError(`'${shownPath(source)}' is outside the root folder '${shownPath(rootDir)}'`)
}

/** `.js`, unless the package says that such files are in the other format. */
function extensionFor(format: Layout['format'], packageType: unknown): string {
  if (format === 'cjs') return packageType === 'module' ? 'cjs' : 'js'
  return packageType === 'commonjs' ? 'mjs' : 'js'
}

function packageType(folder: string): unknown {
  const text = host.readFile(join(folder, 'package.json'))
  if (text === undefined) return dirname(folder) === folder ? null : packageType(dirname(folder))
  try {
    return get(parseJson(text), '/type', null)
  } catch {
    return null
  }
}
