import { statSync } from 'node:fs'
import { isOpenApiText } from '../../compiler/openapi/detect.js'
import { shownPath } from '../../io/describe.js'
import { FileError, onFile } from '../../io/file-error.js'
import { type Found, findEach, splitNegated } from '../../io/find-files.js'
import { commonFolder } from '../../io/paths.js'
import { readText } from '../../io/text.js'
import { type Kind, kindOf } from '../../project/compile-file.js'
import { dialectHint } from '../../project/template-files.js'
import { hasSchemaExtension } from '../../project/url-map.js'
import { EXCLUDE_FLAG, Exclusions } from '../exclusions.js'
import type { Flags, Values } from '../flags.js'
import type { Settings } from '../settings.js'
import { UsageError } from '../usage-error.js'

export const SOURCE_FLAGS = {
  ...EXCLUDE_FLAG,
  as: { choices: ['schema', 'template'], help: 'the kind of the files whose names do not say' },
  watch: { short: 'w', help: 'keep running, and redo whatever a change affects' },
} as const satisfies Flags

export interface Sources {
  /** The kind of each source, by absolute path. */
  files: Map<string, Kind>
  /** The deepest folder that contains all the inputs. */
  root: string
  /** The folders in which a new source could appear. */
  folders(): string[]
  /** An error for each folder that could not be read, and each input that had no source. */
  errors: unknown[]
  warnings: { message: string }[]
}

const NAMING_HINT = 'schemas are named *.schema.json or *.schema.yaml, and templates *.inja'

/** Finds the sources that the operands stand for, or else those of the config's `include`. */
export function findSources(
  operands: string[],
  flags: Values<typeof SOURCE_FLAGS>,
  settings: Settings,
): Sources {
  const { positive: named, negated } = splitNegated(operands)
  if (named.length === 0 && settings.configPath === undefined)
    throw new UsageError('name some files, folders or globs')
  const exclusions = new Exclusions(flags.exclude, negated, settings)
  const files = new Map<string, Kind>()
  const errors: unknown[] = []
  const unmatched: unknown[] = []

  const [patterns, root] = named.length > 0 ? [named, ''] : includesOf(settings)
  const searches = findEach(patterns, root, {
    onError: (error) => {
      if (!(error instanceof FileError && exclusions.excludesFolder(error.file))) errors.push(error)
    },
  })
  for (const found of searches) {
    try {
      const sources = sourcesIn(found, flags.as, settings.template.dialect)
      for (const [file, kind] of sources) if (!exclusions.excludes(file)) files.set(file, kind)
    } catch (error) {
      unmatched.push(error)
    }
  }

  return {
    files,
    root: commonFolder(searches.map(({ base }) => base)),
    folders: () =>
      searches.flatMap((found) => (found.by === 'file' ? found.files : found.folders())),
    // A config may list folders that are still empty.
    errors: named.length > 0 || files.size === 0 ? [...errors, ...unmatched] : errors,
    warnings: exclusions.warnings([...files.keys()]),
  }
}

/** The config's `include` and the folder that it is relative to. The default is that folder. */
export function includesOf({ include = [], configFolder }: Settings): [string[], string] {
  const patterns = [include].flat()
  const namesFiles = splitNegated(patterns, configFolder).positive.length > 0
  return [namesFiles ? patterns : ['.', ...patterns], configFolder]
}

/** The sources among the files of one pattern. It throws if there are none. */
function sourcesIn(
  { pattern, by, files }: Found,
  given: Kind | undefined,
  dialect: string | undefined,
): [string, Kind][] {
  if (by === 'file') for (const file of files) onFile('read', pattern, () => statSync(file))
  const sources = files.flatMap((file): [string, Kind][] => {
    const kind = kindOf(file, dialect) ?? kindOfOtherName(file, by, given)
    return kind ? [[file, kind]] : []
  })
  if (sources.length > 0 || (by === 'file' && files.length === 0)) return sources
  const name = shownPath(pattern)
  const [reason, hint] =
    by === 'file'
      ? [
          `cannot tell what '${name}' is`,
          dialectHint(pattern) ?? `${NAMING_HINT}; for other names, use --as`,
        ]
      : [`found no schema and no template in '${name}'`, NAMING_HINT]
  throw new FileError('no-input', pattern, reason, hint)
}

/** A folder holds all sorts of files, but a JSON or YAML file named directly must be a schema. */
function kindOfOtherName(file: string, by: Found['by'], given: Kind | undefined): Kind | undefined {
  if (by !== 'folder' && given) return given
  return hasSchemaExtension(file) && (by === 'file' || isOpenApiFile(file)) ? 'schema' : undefined
}

/** A file that cannot be read as text is none, and is no concern of the build. */
function isOpenApiFile(file: string): boolean {
  try {
    return isOpenApiText(readText(file))
  } catch {
    return false
  }
}
