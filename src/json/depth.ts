/** How many arrays and objects may enclose a value, unless an option says otherwise. */
export const MAX_DEPTH = 2500

export interface DepthOptions {
  /** How deep arrays and objects may nest. Default: 2,500. */
  maxDepth?: number
}

export class DepthError extends RangeError {
  override name = 'DepthError'
  readonly code = 'too-deep'
  readonly limit: number

  constructor(limit: number, option = 'maxDepth') {
    super(`data is cyclic or nested more than ${limit} levels deep (the limit is ${option})`)
    this.limit = limit
  }
}
