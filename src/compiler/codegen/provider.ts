import { entry } from '../shared/collections.js'
import type { External } from './program.js'

/**
 * A user's table of functions: given as values to the runtime API, or as the module that exports
 * them.
 */
export interface Provider {
  /** The names known to be there. */
  names: readonly string[]
  get(name: string): External | undefined
  /** For a module whose exports could not be read: looks `name` up when the module is loaded. */
  guess(name: string): External | undefined
}

export function provideValues(table: Readonly<Record<string, unknown>> = {}): Provider {
  return {
    names: Object.keys(table),
    get(name) {
      const value = entry(table, name)
      return value === undefined ? undefined : { kind: 'value', value }
    },
    guess: () => undefined,
  }
}
