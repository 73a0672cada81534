import { pointerToken } from './errors.js'

export interface AddOperation {
  op: 'add'
  path: string
  value: unknown
}

/** The operations so far by their paths, and the visits that need no repeating. */
export type Additions = Map<string, AddOperation | undefined>

export const childPath = (path: string, key: string | number): string => `${path}/${pointerToken(String(key))}`

/** Adds a default unless its place has one: the first, which is the nearest in the schema, wins. */
export const addDefault = (additions: Additions, path: string, value: unknown): boolean =>
  !additions.has(path) && !!additions.set(path, { op: 'add', path, value })

/** No path starts with a digit, so these keys are apart from the operations'. */
export const isFirstVisit = (additions: Additions, schema: number, path: string): boolean =>
  !additions.has(schema + path) && !!additions.set(schema + path, undefined)

export const toPatch = (additions: Additions): AddOperation[] => [...additions.values()].filter((each) => !!each)
