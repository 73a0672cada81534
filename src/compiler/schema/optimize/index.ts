import type { Pass } from '../lower/builder.js'
import { dispatchOnDiscriminator } from './dispatch-on-discriminator.js'
import { dispatchOnType } from './dispatch-on-type.js'
import { dropTrivial } from './drop-trivial.js'
import { flatten } from './flatten.js'
import { mergeEnums } from './merge-enums.js'
import { mergeObjects } from './merge-objects.js'
import { resolveUnevaluated } from './resolve-unevaluated.js'

/**
 * The passes, in order. Each check goes through them as it is built, after the checks inside it.
 */
export const PASSES: readonly Pass[] = [
  dropTrivial,
  flatten,
  mergeEnums,
  mergeObjects,
  resolveUnevaluated,
  dispatchOnType,
  dispatchOnDiscriminator,
]
