// The names under which modules of format version 1 import these helpers.

import { mergeErrors, prefixPath } from './schema/error-tree.js'
import { memoized } from './schema/memo.js'
import { lookup, lookupOrThrow } from './template/lookup.js'

export const both: typeof mergeErrors = mergeErrors
export const under: typeof prefixPath = prefixPath
export const recall: typeof memoized = memoized
export const need: typeof lookupOrThrow = lookupOrThrow
export const find: typeof lookup = lookup
