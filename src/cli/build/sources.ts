import { existsSync } from 'node:fs'
import { shownPath } from '../../io/describe.js'
import { FileError } from '../../io/file-error.js'
import { type Found, findFiles, matcher } from '../../io/find-files.js'
import { commonFolder } from '../../io/paths.js'
import { type Kind, kindOf } from '../../project/compile-file.js'
import type { Flags, Values } from '../flags.js'
import type { Settings } from '../settings.js'
import { UsageError } from '../usage-error.js'

export const SOURCE_FLAGS = {
  exclude: { value: 'GLOB', repeats: true, help: 'leave out these files or folders' },
  as: { choices: ['schema', 'template'], help: 'the kind of the files whose names do not tell' },
  watch: { short: 'w', help: 'go on, and redo whatever a change affects' },
} as const satisfies Flags

export interface Sources {
  /** By absolute path. */
  files: Map<string, Kind>
  /** The nearest folder that holds all the inputs. */
  root: string
  /** The folders in which a new source could appear. */
  folders(): string[]
  /** An error for each input that gave no source. */
  misses: FileError[]
}

const NAMES = 'schemas are named *.schema.json or *.schema.yaml, and templates *.inja'

/** The files that the operands stand for, or else the config's `include`. */
export function findSources(
  operands: string[],
  flags: Values<typeof SOURCE_FLAGS>,
  settings: Settings,
): Sources {
  const { include = [], exclude = [], configFolder, configPath } = settings
  const patterns = operands.length > 0 ? operands : [include].flat()
  if (patterns.length === 0 && configPath === undefined)
    throw new UsageError('name some files, folders or globs')
  const exclusions = [matcher([exclude].flat(), configFolder), matcher(flags.exclude ?? [])]
  const files = new Map<string, Kind>()
  const misses: FileError[] = []

  const searches = (patterns.length > 0 ? patterns : ['.']).map((pattern) => {
    const found = findFiles(pattern, operands.length > 0 ? '' : configFolder)
    let count = 0
    for (const file of found.by === 'file' ? found.files.filter(existsSync) : found.files) {
      const kind = kindOf(file) ?? kindOfOddName(file, found.by, flags.as)
      if (kind) count++
      if (kind && !exclusions.some((isExcluded) => isExcluded(file))) files.set(file, kind)
    }
    if (count === 0) misses.push(missed(pattern, found))
    return found
  })

  return {
    files,
    root: commonFolder(searches.map(({ base }) => base)),
    folders: () =>
      searches.flatMap((found) => (found.by === 'file' ? found.files : found.folders())),
    // One config may list places that are still empty.
    misses: operands.length > 0 || files.size === 0 ? misses : [],
  }
}

/** A folder holds all sorts of files, but a JSON or YAML file that is named outright can only be meant as a schema. */
function kindOfOddName(file: string, by: Found['by'], given: Kind | undefined): Kind | undefined {
  if (by === 'folder') return undefined
  return given ?? (by === 'file' && /\.(?:jsonc?|ya?ml)$/i.test(file) ? 'schema' : undefined)
}

function missed(pattern: string, { by, files: [file] }: Found): FileError {
  const name = shownPath(pattern)
  if (by !== 'file') {
    return new FileError('no-input', pattern, `found no schema and no template in '${name}'`, NAMES)
  }
  return existsSync(file as string)
    ? new FileError(
        'no-input',
        pattern,
        `cannot tell what '${name}' is`,
        `${NAMES}; for other names, use --as`,
      )
    : new FileError('unreadable-file', pattern, `cannot read '${name}': no such file or directory`)
}
