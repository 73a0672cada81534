import type { Flags, Values } from './flags.js'
import type { Terminal } from './terminal.js'

export interface Command<F extends Flags = Flags> {
  /** What follows the command's name in a call. */
  usage: string
  about: string
  flags: F
  examples: string[]
  /** Problems that it throws or gives to `terminal.error` decide the exit status. */
  run(operands: string[], flags: Values<F>, terminal: Terminal): Promise<void>
}

export const command = <const F extends Flags>(definition: Command<F>): Command<F> => definition

/** A wrong call. */
export class UsageError extends Error {
  override name = 'UsageError'
  readonly code = 'usage'

  constructor(
    message: string,
    public hint?: string,
  ) {
    super(message)
  }
}

export const counted = (count: number, noun: string): string =>
  `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`
