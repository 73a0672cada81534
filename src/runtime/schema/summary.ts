import type { ErrorNode, Leaf } from './error-tree.js'
import { listed, notInEnum, wrongType } from './messages.js'

/**
 * One sentence for a union whose branches each miss only a type, only a constant, or only a
 * property.
 */
export function summary(value: unknown, causes: ErrorNode, branches: number): string | undefined {
  if (causes.count > branches) return undefined
  const leaves: Leaf[] = []
  const pending = [causes]
  for (let next = pending.pop(); next; next = pending.pop()) {
    if (next.kind === 'pair') pending.push(next.second, next.first)
    else if (next.depth > 0) return undefined
    else if (next.kind === 'step') pending.push(next.inner)
    else leaves.push(next)
  }
  const are = (keywords: RegExp) => leaves.every(({ keyword }) => keywords.test(keyword))
  const wanted = (pick: (params: Leaf['params']) => unknown) => [
    ...new Set(leaves.flatMap(({ params }) => pick(params))),
  ]
  if (are(/^type$/)) return wrongType(value, wanted(({ expected }) => expected) as string[]).text
  if (are(/^(?:const|enum)$/))
    return notInEnum(
      value,
      wanted(({ allowed, expected }) => allowed ?? [expected]),
    ).text
  const names = are(/^required$/) ? wanted(({ property }) => property) : []
  return names.length > 0
    ? `must have ${names.length > 1 ? 'one of the properties' : 'the property'} ${listed(names)}`
    : undefined
}
