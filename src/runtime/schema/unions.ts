import { isObject, own } from '../values.js'
import { listed, quoted, shown } from './faults.js'
import { normalNumber } from './numbers.js'
import { both, type Fault, fault, type Outcome, under } from './outcome.js'
import { kindOf } from './types.js'

export type Branch = [
  explain: (value: unknown, depth: number) => Outcome,
  /** The kinds of value that it can accept. */
  kinds: number,
  /** The properties that it knows and some other branch does not. */
  names?: readonly string[],
  /** The values that it allows for the union's tag. */
  tags?: readonly unknown[],
]

/** The outcome of `anyOf` or `oneOf`: the faults of the branch that was meant, or else one fault with causes. */
export function explainUnion(
  value: unknown,
  depth: number,
  keyword: string,
  branches: Branch[],
  tag?: string,
): Outcome {
  const kind = kindOf(value)
  const object = isObject(value) ? value : undefined
  const tagValue = object && tag !== undefined ? normalNumber(own(object, tag)) : undefined
  const outcomes: Outcome[] = []
  const matches: number[] = []
  let meant = -1
  let best: number[] | undefined
  branches.forEach(([explain, kinds, names = [], tags], index) => {
    if (!(kinds & kind) || (tagValue !== undefined && tags?.includes(tagValue) === false)) return
    if (matches.length > 0 && keyword === 'anyOf') return
    const outcome = explain(value, depth)
    outcomes[index] = outcome
    if (outcome === true) {
      matches.push(index)
      return
    }
    const known = object ? names.filter((name) => own(object, name) !== undefined).length : 0
    // Few faults say nothing for a branch of which nothing matched.
    const merit = [
      tags && tagValue !== undefined ? 1 : 0,
      known,
      outcome.depth,
      known || outcome.depth ? -outcome.count : 0,
    ]
    const lead = best ? (merit.map((part, i) => part - (best?.[i] as number)).find(Boolean) ?? 0) : 1
    if (lead > 0) best = merit
    if (lead >= 0) meant = lead ? index : -1
  })
  if (matches.length === 1) return true
  if (matches.length > 1) {
    return fault(keyword, `must match exactly one alternative, found ${matches.join(' and ')} matching`, { matches })
  }
  const outcomeOf = (index: number) =>
    under(outcomes[index] ?? (branches[index] as Branch)[0](value, depth), `/${keyword}/${index}`)
  if (meant >= 0) return outcomeOf(meant)
  const tags = [...new Set(branches.flatMap((branch) => branch[3] ?? []))]
  const text =
    tagValue === undefined || best
      ? `must match one of ${branches.length} alternatives, found ${shown(value)}`
      : `must have one of ${listed(tags)} as its ${quoted(tag as string)}, found ${shown(tagValue)}`
  const causes = branches.reduce<Outcome>((all, _, index) => both(all, outcomeOf(index)), true)
  return fault(keyword, text, { alternatives: branches.length }, causes as Fault)
}
