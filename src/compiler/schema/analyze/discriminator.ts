import { canonicalText } from '../../../runtime/schema/equality.js'
import { cached, unique } from '../../shared/collections.js'

/** The scalars that an object's properties are limited to, by property name. */
export type PropertyConstants = ReadonlyMap<string, readonly unknown[]>

/** A property whose value tells the branches of a union apart. */
export interface Discriminator<Branch> {
  key: string
  /** For each constant, the branches that allow it. */
  byValue: Map<unknown, Branch[]>
  /** The branches that limit the property to constants. The others allow any value. */
  indexed: Set<Branch>
}

/**
 * Finds the property for which the most branches list different constants.
 *
 *   [{ kind: 'disc', r }, { kind: 'box', w }]   →   kind: disc → first, box → second
 *
 * Branches can be schemas, checks or conditions. `isUseful` lets a caller pass over candidates.
 */
export function findDiscriminator<Branch>(
  branches: readonly Branch[],
  constantsOf: (branch: Branch) => PropertyConstants,
  isUseful: (candidate: Discriminator<Branch>) => boolean = () => true,
): Discriminator<Branch> | undefined {
  const candidates = new Map<string, Discriminator<Branch> & { lists: Set<string> }>()
  for (const branch of branches) {
    for (const [key, values] of constantsOf(branch)) {
      const { byValue, indexed, lists } = cached(candidates, key, () => ({
        key,
        byValue: new Map(),
        indexed: new Set(),
        lists: new Set(),
      }))
      indexed.add(branch)
      lists.add(canonicalText(values))
      for (const value of unique(values)) cached(byValue, value, () => []).push(branch)
    }
  }
  let best: Discriminator<Branch> | undefined
  let most = 1
  for (const candidate of candidates.values()) {
    if (candidate.lists.size <= most || !isUseful(candidate)) continue
    best = candidate
    most = candidate.lists.size
  }
  return best
}
