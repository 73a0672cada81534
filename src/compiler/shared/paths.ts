// The compiler also runs where `node:path` is absent. Both separators are read, and `/` is written.

const segments = (path: string) => path.split(/[\\/]/)

export const isAbsolute = (path: string): boolean => /^(?:[a-z]:)?[\\/]/i.test(path)

export const baseName = (path: string): string => segments(path).at(-1) as string

export function normalize(path: string): string {
  const kept: string[] = []
  for (const [index, segment] of segments(path).entries()) {
    if (segment === '.' || (segment === '' && index > 0)) continue
    const last = kept.at(-1)
    if (segment !== '..' || last === undefined || last === '..') kept.push(segment)
    else if (last !== '') kept.pop()
  }
  return kept.join('/')
}

/** The path that `name` means inside the file `from`. */
export const resolveFrom = (from: string, name: string): string =>
  normalize(isAbsolute(name) ? name : [...segments(from).slice(0, -1), name].join('/'))

/** The name for `path` inside the file `from`: the inverse of `resolveFrom`. */
export function relativeFrom(from: string, path: string): string {
  const folder = segments(normalize(from)).slice(0, -1)
  const target = segments(normalize(path))
  let shared = 0
  while (shared < folder.length && folder[shared] === target[shared]) shared++
  return [...folder.slice(shared).map(() => '..'), ...target.slice(shared)].join('/')
}

/**
 * A name that is the same on every machine: absolute paths become relative to the file being
 * compiled.
 */
export const portableName = (entry: string | undefined, path: string): string =>
  !isAbsolute(path)
    ? path
    : entry !== undefined && isAbsolute(entry)
      ? relativeFrom(entry, path)
      : baseName(path)
