import { brand } from './brand.js'

/**
 * The error for a patch that is malformed or does not fit the document.
 *
 * @example
 * applyPatch({}, [{ op: 'remove', path: '/a' }]) // throws { code: 'path-not-found', index: 0 }
 */
export class PatchError extends Error {
  static override [Symbol.hasInstance] = /* @__PURE__ */ brand(this, 'PatchError')
  override name = 'PatchError'
  readonly code:
    | 'invalid-patch'
    | 'path-not-found'
    | 'test-failed'
    | 'too-many-copies'
    | 'null-member'
  /** The position in the patch of the operation that failed, from 0. */
  readonly index: number | undefined

  constructor(code: PatchError['code'], reason: string, index?: number) {
    super(index === undefined ? reason : `operation ${index} of the patch: ${reason}`)
    this.code = code
    this.index = index
  }
}
