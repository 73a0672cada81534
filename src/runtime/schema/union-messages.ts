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

const distinctParams = (leaves: Leaf[], pick: (params: Leaf['params']) => unknown) => [
  ...new Set(leaves.flatMap(({ params }) => pick(params))),
]

/** One sentence for a union whose branches each miss only a type, a constant or a property. */
export function summary(value: unknown, causes: ErrorNode, branches: number): string | undefined {
  const leaves = causes.count > branches ? [] : ownErrors(causes)
  const are = (keywords: RegExp) =>
    leaves.length === causes.count && leaves.every(({ keyword }) => keywords.test(keyword))
  if (are(/^type$/))
    return wrongType(value, distinctParams(leaves, ({ expected }) => expected) as string[]).text
  if (are(/^(?:const|enum)$/))
    return notInEnum(
      value,
      distinctParams(leaves, ({ allowed, expected }) => allowed ?? [expected]),
    ).text
  const names = are(/^required$/) ? distinctParams(leaves, ({ property }) => property) : []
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
  const reworded = (node: ErrorNode): ErrorNode => {
    if (node.kind === 'step') return { ...node, inner: reworded(node.inner) }
    if (node.kind === 'pair') return { ...node, first: reworded(node.first) }
    const text = node.text.replace(/^must /, `must be ${otherTypes.join(' or ')}, or `)
    return { ...node, text, params: { ...node.params, otherTypes } }
  }
  return otherTypes.length > 0 ? reworded(tree) : tree
}
