// The wording of a union's errors.

import type { ErrorNode, ErrorTree, Leaf } from './error-tree.js'
import { listed, notInEnum, wrongType } from './messages.js'

/** A larger tree is not searched: it can share subtrees, and so have exponentially many leaves. */
const MAX_SEARCHED = 10_000

/** The errors that concern the value itself, and not its properties or items. */
function ownErrors(tree: ErrorTree): Leaf[] {
  const leaves: Leaf[] = []
  const pending = tree !== true && tree.count <= MAX_SEARCHED ? [tree] : []
  for (let next = pending.pop(); next; next = pending.pop()) {
    if (next.kind === 'leaf') leaves.push(next)
    else if (next.kind === 'pair') pending.push(next.second, next.first)
    else if (next.depth === 0) pending.push(next.inner)
  }
  return leaves
}

function distinctParams(leaves: Leaf[], pick: (params: Leaf['params']) => unknown): unknown[] {
  const all = new Set<unknown>()
  for (const { params } of leaves) {
    const picked = pick(params)
    if (Array.isArray(picked)) for (const each of picked) all.add(each)
    else all.add(picked)
  }
  return [...all]
}

/** One sentence for a union whose branches each miss only a type, a constant or a property. */
export function summary(value: unknown, causes: ErrorNode, branches: number): string | undefined {
  const leaves = causes.count > branches ? [] : ownErrors(causes)
  const are = (first: string, second = first) =>
    leaves.length === causes.count &&
    leaves.every(({ keyword }) => keyword === first || keyword === second)
  if (are('type'))
    return wrongType(value, distinctParams(leaves, ({ expected }) => expected) as string[]).text
  if (are('const', 'enum'))
    return notInEnum(
      value,
      distinctParams(leaves, ({ allowed, expected }) => allowed ?? [expected]),
    ).text
  const names = are('required') ? distinctParams(leaves, ({ property }) => property) : []
  return names.length > 0
    ? `must have ${names.length > 1 ? 'one of the properties' : 'the property'} ${listed(names)}`
    : undefined
}

export const lacksProperty = (tree: ErrorTree, name: string): boolean =>
  ownErrors(tree).some(({ keyword, params }) => keyword === 'required' && params.property === name)

/** Adds to a branch's first error the types that the `others` would have accepted. */
export function withOtherTypes(tree: ErrorNode, others: ErrorTree): ErrorNode {
  const typeErrors = ownErrors(others).filter(({ keyword }) => keyword === 'type')
  const otherTypes = distinctParams(typeErrors, ({ expected }) => expected)
  if (otherTypes.length === 0) return tree
  const reworded = (node: ErrorNode): ErrorNode => {
    const copy = { ...node }
    if (copy.kind === 'step') copy.inner = reworded(copy.inner)
    else if (copy.kind === 'pair') copy.first = reworded(copy.first)
    else {
      copy.text = copy.text.replace(/^must /, `must be ${otherTypes.join(' or ')}, or `)
      copy.params = Object.assign({}, copy.params, { otherTypes })
    }
    return copy
  }
  return reworded(tree)
}
