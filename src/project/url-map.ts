// The option `map` serves remote schemas from local folders. Nothing here uses the network.
import { readFileSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { Source } from '../compiler/diagnostics/source.js'
import { decoded as percentDecoded } from '../compiler/schema/parse/uri.js'
import { cached } from '../compiler/shared/collections.js'
import { parseYaml } from '../io/data/yaml.js'
import { onFile } from '../io/file-error.js'
import { isFile } from '../io/host.js'
import { decodeText } from '../io/text.js'
import { LockFile } from './lock-file.js'

/** From the start of a URL to the folder that holds everything below it. */
export type UrlMap = Readonly<Record<string, string>>

/** Where the local copy of a URL belongs. */
export interface LocalCopy {
  folder: string
  /** The names in the folder that the copy may have, best first, with `/` as the separator. */
  names: string[]
}

/** Whether the text starts with a URL scheme. A single letter is a Windows drive. */
export const isUrl = (text: string): boolean => /^[a-z][a-z\d+.-]+:/i.test(text)

export const isYamlName = (name: string): boolean => /\.ya?ml$/i.test(name)

export const hasSchemaExtension = (name: string): boolean => /\.(?:jsonc?|ya?ml)$/i.test(name)

/**
 * Finds the place for a URL under the longest prefix that matches whole segments.
 *
 *   { 'https://example.com/schemas': 'vendor' }
 *   https://example.com/schemas/v1/user   →   vendor/v1/user, or else vendor/v1/user.json
 */
export function localCopyOf(map: UrlMap, url: string): LocalCopy | undefined {
  const normal = normalized(url)
  const [match] = Object.entries(map)
    .map(([prefix, target]) => ({ prefix: normalized(prefix), target }))
    .filter(({ prefix }) => startsWithSegments(normal, prefix))
    .sort((a, b) => b.prefix.length - a.prefix.length)
  if (!match) return undefined
  const { prefix, target } = match
  if (normal === prefix && (hasSchemaExtension(target) || isFile(target)))
    return { folder: dirname(target), names: [basename(target)] }
  const name = fileNameOf(normal.slice(prefix.length))
  const extensions = hasSchemaExtension(name) ? [''] : ['', '.json', '.yaml', '.yml']
  return { folder: target, names: extensions.map((extension) => name + extension) }
}

const normalized = (url: string) =>
  (URL.canParse(url) ? new URL(url).href : url).split('#')[0] ?? ''

const startsWithSegments = (url: string, prefix: string) =>
  url.startsWith(prefix) && (/[/:]$/.test(prefix) || /^(?:$|[/?])/.test(url.slice(prefix.length)))

/** Characters that some file system forbids in a name. They stay percent-encoded. */
const FORBIDDEN = /[\p{Cc}<>:"/\\|?*]|\.$/gu

/** The rest of a URL as a relative path that is valid everywhere and cannot leave its folder. */
function fileNameOf(rest: string): string {
  const [, path = '', query = ''] = /^([^?]*)(.*)/s.exec(rest) ?? []
  const segments = path.split('/')
  segments.push((segments.pop() || 'index') + query)
  const escaped = (char: string) =>
    `%${char.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`
  return segments
    .filter(Boolean)
    .map((segment) => percentDecoded(segment).replace(FORBIDDEN, escaped))
    .join('/')
}

/** Reads the local copies of URLs, and checks each against its folder's lock file. */
export class MappedFiles {
  readonly #locks = new Map<string, LockFile>()

  constructor(
    readonly map: UrlMap,
    readonly encoding?: string,
    /** Receives each path that is read or looked for. */
    readonly onDependency: (path: string) => void = () => {},
  ) {}

  read(url: string): Source | undefined {
    const { folder = '', names = [] } = localCopyOf(this.map, url) ?? {}
    for (const name of names) {
      const path = join(folder, name)
      this.onDependency(path)
      if (!isFile(path)) continue
      const lock = this.lockOf(folder)
      const bytes = onFile('read', path, () => readFileSync(path))
      lock.verify(name, bytes)
      // The user's encoding is that of their own files, and not of downloads.
      return new Source(path, decodeText(bytes, path, lock.has(name) ? undefined : this.encoding))
    }
    return undefined
  }

  /** A value for the compiler's option `load`. */
  readonly load = (url: string): unknown => {
    const source = this.read(url)
    if (!source) return undefined
    // The compiler picks the language by the URL's extension, which may differ from the file's.
    return isYamlName(source.name) && !isYamlName(url) ? parseYaml(source).value : source.text
  }

  lockOf(folder: string): LockFile {
    return cached(this.#locks, folder, () => {
      const lock = new LockFile(folder)
      // Some watchers take a missing file for a deleted one, and rebuild at once.
      if (isFile(lock.path)) this.onDependency(lock.path)
      return lock
    })
  }
}
