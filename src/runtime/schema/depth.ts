import { DepthError } from '../../json/depth.js'
import { isStackOverflow } from '../values.js'

export const tooDeep = (limit: number): Error => new DepthError(limit, 'limits.depth')

/**
 * A schema that takes many calls for each level of data can fill the stack before it meets the
 * limit.
 */
export const asDepthError = (error: unknown, limit: number): unknown =>
  isStackOverflow(error) ? tooDeep(limit) : error
