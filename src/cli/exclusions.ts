import { join } from 'node:path'
import { shownPath } from '../io/describe.js'
import { matcher } from '../io/find-files.js'
import type { Flags } from './flags.js'
import type { Settings } from './settings.js'

export const EXCLUDE_FLAG = {
  exclude: { value: 'GLOB', repeats: true, help: 'leave out these files or folders' },
} as const satisfies Flags

/** The files that a command leaves out: by `--exclude`, by `!` operands, and by the config. */
export class Exclusions {
  readonly #lists: { patterns: string[]; root: string; matches(path: string): boolean }[]
  readonly #excluded: string[] = []

  constructor(
    flags: string[] = [],
    negatedOperands: string[] = [],
    config?: Pick<Settings, 'exclude' | 'configFolder'>,
  ) {
    this.#lists = [
      { patterns: flags, root: '' },
      { patterns: negatedOperands, root: '' },
      { patterns: [config?.exclude ?? []].flat(), root: config?.configFolder ?? '' },
    ].map((list) => ({ ...list, matches: matcher(list.patterns, list.root) }))
  }

  readonly excludes = (path: string): boolean => {
    const isExcluded = this.#lists.some(({ matches }) => matches(path))
    if (isExcluded) this.#excluded.push(path)
    return isExcluded
  }

  /** Whether every file in the folder is left out, so that it need not be readable. */
  excludesFolder(folder: string): boolean {
    return this.excludes(join(folder, 'any file'))
  }

  /**
   * In a .gitignore, `drafts` matches at any depth, but here it is a path. So this warns of each
   * pattern that left nothing out, but would leave out some of the `kept` files at any depth.
   */
  warnings(kept: string[]) {
    return this.#lists.flatMap(({ patterns, root }) =>
      patterns.flatMap((pattern) => {
        const deep = `**/${pattern}`
        if (/^(?:!|\*\*|\.*\/)/.test(pattern)) return []
        const meant = kept.find(matcher([deep], root))
        if (meant === undefined || this.#excluded.some(matcher([pattern], root))) return []
        const message = `'${pattern}' leaves nothing out`
        const hint = `to match at any depth, as in '${shownPath(meant)}', write '${deep}'`
        return [{ code: 'unused-exclude', message, hint }]
      }),
    )
  }
}
