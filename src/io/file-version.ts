import { type Stats, statSync } from 'node:fs'

/**
 * A text that changes whenever the file does. It uses the status-change time, because tools that
 * copy or unpack files set the modification time back.
 */
export const versionOf = ({ ino, size, ctimeMs }: Stats): string => `${ino} ${size} ${ctimeMs}`

/** One text for the current versions of all the files, which need not exist. */
export const versionOfFiles = (paths: readonly string[]): string =>
  paths.map(versionOrMissing).join()

function versionOrMissing(path: string): string {
  try {
    return versionOf(statSync(path))
  } catch {
    return 'missing'
  }
}
