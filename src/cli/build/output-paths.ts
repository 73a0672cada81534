import { dirname, join, relative } from 'node:path'
import { cached } from '../../compiler/shared/collections.js'
import { shownPath } from '../../io/describe.js'
import { nearestPackageJson } from '../../io/package.js'
import { isInside } from '../../io/paths.js'
import { readText } from '../../io/text.js'
import { parseJson } from '../../json/parse.js'
import { get } from '../../json/pointer.js'
import type { Config } from '../../project/config.js'
import { templateEndings } from '../../project/template-files.js'
import { UsageError } from '../usage-error.js'

type Layout = Pick<Config, 'outDir' | 'format' | 'extension'> & {
  rootDir: string
  dialect?: string
}

/** The path of each source's module. Two sources may not share one. */
export function modulePaths(sources: Iterable<string>, layout: Layout): Map<string, string> {
  const packageTypes = new Map<string, unknown>()
  const owners = new Map<string, string>()
  const paths = new Map<string, string>()
  for (const source of sources) {
    const stem = stemOf(source, layout)
    const type = cached(packageTypes, dirname(stem), () => packageType(dirname(stem)))
    const path = `${stem}.${layout.extension ?? extensionFor(layout.format, type)}`
    const owner = cached(owners, path, () => source)
    if (owner !== source) {
      const [first, second, both] = [owner, source, path].map(shownPath)
      throw new UsageError(
        `'${first}' and '${second}' would both become '${both}'`,
        'rename one, or use --exclude',
      )
    }
    paths.set(source, path)
  }
  return paths
}

function stemOf(source: string, { outDir, rootDir, dialect }: Layout): string {
  const endings = [...templateEndings(dialect), 'jsonc?', 'ya?ml'].join('|')
  const stem = source.replace(new RegExp(`(?<=[^\\\\/])\\.(?:${endings})$`, 'i'), '')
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
  const path = nearestPackageJson(folder)
  try {
    return path === undefined ? null : get(parseJson(readText(path)), '/type', null)
  } catch {
    return null
  }
}
