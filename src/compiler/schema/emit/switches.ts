import * as b from '../../codegen/builders.js'
import { groupBy } from '../../shared/collections.js'

/** Up to this many strings are compared one by one. */
const FEW = 8

/**
 * Emits a switch that runs the body of the group that the string `key` belongs to. Engines compare
 * string cases in order but jump to integer cases, so many names are first split by length, and
 * then by one character.
 */
export function switchOnName<Group>(
  key: b.Expression,
  groups: Map<string, Group>,
  bodyOf: (group: Group) => b.Statement[],
): b.Statement[] {
  const exactly = (names: string[]) =>
    b.switchOn(
      key,
      [...groupBy(names, (name) => groups.get(name) as Group)].flatMap(([group, properties]) =>
        b.cases(properties.map(b.literal), bodyOf(group)),
      ),
    )
  const by = (
    number: b.Expression,
    buckets: Map<number, string[]>,
    next: (names: string[]) => b.Statement,
  ) =>
    b.switchOn(
      number,
      [...buckets]
        .sort(([x], [y]) => x - y)
        .flatMap(([value, names]) => b.cases([b.literal(value)], [next(names), b.breaks()])),
    )
  const byCharacter = (names: string[]): b.Statement => {
    if (names.length <= FEW) return exactly(names)
    const splits = Array.from({ length: Math.min(names[0]?.length ?? 0, 64) }, (_, i) =>
      groupBy(names, (name) => name.charCodeAt(i)),
    )
    const best = splits.reduce((most, split) => (split.size > most.size ? split : most))
    return best.size === 1
      ? exactly(names)
      : by(b.method(key, 'charCodeAt', b.literal(splits.indexOf(best))), best, byCharacter)
  }
  const names = [...groups.keys()]
  if (names.length === 0) return []
  return [
    names.length <= 2 * FEW
      ? exactly(names)
      : by(
          b.member(key, 'length'),
          groupBy(names, ({ length }) => length),
          byCharacter,
        ),
  ]
}
