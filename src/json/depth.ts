import { brand } from './brand.js'

/**
 * How many arrays and objects may enclose a value, unless an option says otherwise.
 *
 * @example
 * stringifyJson(value, { maxDepth: 2 * MAX_DEPTH })
 */
export const MAX_DEPTH = 2500

export interface DepthOptions {
  /** How deep arrays and objects may nest. Default: 2,500. */
  maxDepth?: number
}

/**
 * The error for data that is cyclic or nested too deeply.
 *
 * @example
 * stringifyJson([[[]]], { maxDepth: 2 }) // throws { code: 'too-deep', limit: 2 }
 */
export class DepthError extends RangeError {
  static override [Symbol.hasInstance] = /* @__PURE__ */ brand(this, 'DepthError')
  override name = 'DepthError'
  readonly code = 'too-deep'
  readonly limit: number

  constructor(limit: number, option = 'maxDepth') {
    super(`data is cyclic or nested more than ${limit} levels deep (the limit is ${option})`)
    this.limit = limit
  }
}
