import { nearest } from '../nearest.js'
import { isObject, own } from '../values.js'
import {
  type ErrorFinder,
  type ErrorNode,
  type ErrorTree,
  errorLeaf,
  type Leaf,
  mergeErrors,
  prefixPath,
} from './error-tree.js'
import { quoted } from './errors.js'
import { listed, shown, suggest } from './messages.js'
import { normalNumber } from './numbers.js'
import { kindOf, OBJECT } from './types.js'
import { lacksProperty, summary, withOtherTypes } from './union-messages.js'

export type Branch = [
  findErrors: ErrorFinder,
  /** The kinds of value that it can accept. */
  kinds: number,
  /** The properties that it mentions and some other branch does not. */
  names?: readonly string[],
  /** The values that it allows for the union's discriminator. */
  constants?: readonly unknown[],
]

type Failure = [index: number, errors: ErrorNode]

/**
 * Returns the errors of `anyOf` or `oneOf`. Branches that the value's type or discriminator rules
 * out are tried only if no other branch stands out.
 */
export function explainUnion(
  value: unknown,
  depth: number,
  keyword: string,
  branches: Branch[],
  discriminator?: string,
): ErrorTree {
  const kind = kindOf(value)
  const hasKey = discriminator !== undefined && kind === OBJECT
  const constant = hasKey ? normalNumber(own(value as object, discriminator)) : undefined
  const matches: number[] = []
  const failures: Failure[] = []
  for (let index = 0; index < branches.length; index++) {
    const branch = branches[index] as Branch
    if (!(branch[1] & kind) || (constant !== undefined && branch[3]?.includes(constant) === false))
      continue
    const tree = branch[0](value, depth)
    if (tree !== true) failures.push([index, tree])
    else if (keyword === 'anyOf') return true
    else matches.push(index)
  }
  if (matches.length === 1) return true
  if (matches.length > 1) {
    const properties = [...new Set(matches.flatMap((i) => namesIn(value, branches[i] as Branch)))]
    const found = `${matches.length} that match (${listed(matches)})`
    const text = `must match exactly one alternative, found ${found}`
    return properties.length > 1
      ? errorLeaf(keyword, `${text}, since it has ${listed(properties)}`, { matches, properties })
      : errorLeaf(keyword, text, { matches })
  }
  const meant =
    failures.length === 1
      ? failures[0]
      : meantBranch(value, branches, failures, constant !== undefined)
  const path = meant && `/${keyword}/${meant[0]}`
  if (path && typeof value === 'object') return prefixPath(meant[1], path)
  let causes: ErrorTree = true
  let next = 0
  for (let index = 0; index < branches.length; index++) {
    const tree =
      failures[next]?.[0] === index ? failures[next++]?.[1] : branches[index]?.[0](value, depth)
    causes = mergeErrors(causes, prefixPath(tree as ErrorNode, `/${keyword}/${index}`))
  }
  if (path) return prefixPath(withOtherTypes(meant[1], causes), path)
  const params: Leaf['params'] = { alternatives: branches.length }
  const constants = () => [...new Set(branches.flatMap((branch) => branch[3] ?? []))]
  let text = summary(value, causes as ErrorNode, branches.length)
  if (hasKey && constant !== undefined && failures.length === 0) {
    text = `must have one of ${listed(constants())} as its ${quoted(discriminator)}, found ${shown(constant)}`
  } else if (
    hasKey &&
    failures.length > 0 &&
    failures.every(([, tree]) => lacksProperty(tree, discriminator))
  ) {
    text ??= `must have the property ${quoted(discriminator)}, with one of ${listed(constants())}`
    params.property = discriminator
  }
  text ??= `must match one of ${branches.length} alternatives, found ${shown(value)}`
  const leaf = errorLeaf(keyword, text, params, causes as ErrorNode)
  const isMisspelt = typeof constant === 'string' && failures.length === 0
  return isMisspelt ? suggest(leaf, nearest(constant, constants())) : leaf
}

/** The properties of the value that set a branch apart. */
const namesIn = (value: unknown, [, , names = []]: Branch) =>
  isObject(value) ? names.filter((name) => own(value, name) !== undefined) : []

/** Picks the branch that the author meant: by discriminator, by its properties, then by depth. */
function meantBranch(
  value: unknown,
  branches: Branch[],
  failures: Failure[],
  hasConstant: boolean,
) {
  let meant: Failure | undefined
  let best = [-1]
  for (const failure of failures) {
    const branch = branches[failure[0]] as Branch
    const { depth, count } = failure[1]
    const known = namesIn(value, branch).length
    // Prefer the branch with fewer errors only if part of it matched.
    const merit = [branch[3] && hasConstant ? 1 : 0, known, depth, known || depth ? -count : 0]
    const lead = merit.map((part, i) => part - (best[i] as number)).find(Boolean) ?? 0
    if (lead > 0) best = merit
    if (lead >= 0) meant = lead ? failure : undefined
  }
  return meant
}
