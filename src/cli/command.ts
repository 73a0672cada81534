import type { Flags, Values } from './flags.js'
import type { Terminal } from './terminal.js'

export interface Command<F extends Flags = Flags> {
  /** The operands and options that follow the command's name, as help shows them. */
  usage: string
  about: string
  flags: F
  examples: string[]
  /** Rewrites arguments that the flag parser cannot read, before it sees them. */
  rewriteArgs?(args: string[]): string[]
  /** The errors that it throws or passes to `terminal.error` decide the exit status. */
  run(operands: string[], flags: Values<F>, terminal: Terminal): Promise<void>
}

/** Defines a command, and infers the types of its flags' values. */
export const command = <const F extends Flags>(definition: Command<F>): Command<F> => definition

/** Puts a noun after its count: `counted(1200, 'file')` is `1,200 files`. */
export const counted = (count: number, noun: string): string =>
  `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`
