import { isObject, own } from '../values.js'
import {
  type ErrorFinder,
  type ErrorNode,
  type ErrorTree,
  errorLeaf,
  mergeErrors,
  prefixPath,
} from './error-tree.js'
import { quoted } from './errors.js'
import { listed, shown } from './messages.js'
import { normalNumber } from './numbers.js'
import { summary } from './summary.js'
import { kindOf } from './types.js'

export type Branch = [
  explain: ErrorFinder,
  /** The kinds of value that it can accept. */
  kinds: number,
  /** The properties that it knows and some other branch does not. */
  names?: readonly string[],
  /** The values that it allows for the union's discriminator. */
  tags?: readonly unknown[],
]

/**
 * The errors of `anyOf` or `oneOf`. Branches that the value's type or discriminator rules out are
 * not tried.
 */
export function explainUnion(
  value: unknown,
  depth: number,
  keyword: string,
  branches: Branch[],
  tag?: string,
): ErrorTree {
  const kind = kindOf(value)
  const tagValue = tag !== undefined && isObject(value) ? normalNumber(own(value, tag)) : undefined
  const matches: number[] = []
  const failures: [number, ErrorNode][] = []
  for (let index = 0; index < branches.length; index++) {
    const branch = branches[index] as Branch
    if (!(branch[1] & kind) || (tagValue !== undefined && branch[3]?.includes(tagValue) === false))
      continue
    const tree = branch[0](value, depth)
    if (tree !== true) failures.push([index, tree])
    else if (keyword === 'anyOf') return true
    else matches.push(index)
  }
  if (matches.length === 1) return true
  if (matches.length > 1) {
    const text = `must match exactly one alternative, found ${matches.length} that match (${listed(matches)})`
    return errorLeaf(keyword, text, { matches })
  }
  const meant =
    failures.length === 1
      ? failures[0]
      : meantBranch(value, branches, failures, tagValue !== undefined)
  if (meant) return prefixPath(meant[1], `/${keyword}/${meant[0]}`)
  let causes: ErrorTree = true
  let next = 0
  for (let index = 0; index < branches.length; index++) {
    const tree =
      failures[next]?.[0] === index ? failures[next++]?.[1] : branches[index]?.[0](value, depth)
    causes = mergeErrors(causes, prefixPath(tree as ErrorNode, `/${keyword}/${index}`))
  }
  const text =
    tagValue === undefined || failures.length > 0
      ? (summary(value, causes as ErrorNode, branches.length) ??
        `must match one of ${branches.length} alternatives, found ${shown(value)}`)
      : `must have one of ${listed([...new Set(branches.flatMap((branch) => branch[3] ?? []))])} as its ${quoted(tag as string)}, found ${shown(tagValue)}`
  return errorLeaf(keyword, text, { alternatives: branches.length }, causes as ErrorNode)
}

/**
 * Picks the branch that the author meant: by discriminator, then by known properties, then by
 * depth.
 */
function meantBranch(
  value: unknown,
  branches: Branch[],
  failures: [number, ErrorNode][],
  hasTag: boolean,
) {
  let meant: [number, ErrorNode] | undefined
  let best = [-1]
  for (const failure of failures) {
    const [, , names = [], tags] = branches[failure[0]] as Branch
    const { depth, count } = failure[1]
    const known = isObject(value)
      ? names.filter((name) => own(value, name) !== undefined).length
      : 0
    // Prefer the branch with fewer errors only if part of it matched.
    const merit = [tags && hasTag ? 1 : 0, known, depth, known || depth ? -count : 0]
    const lead = merit.map((part, i) => part - (best[i] as number)).find(Boolean) ?? 0
    if (lead > 0) best = merit
    if (lead >= 0) meant = lead ? failure : undefined
  }
  return meant
}
