// Finding and sorting by a field, under the names that Crossfire's mapper gives them.
import { equal } from '../../json/equal.js'
import { jsonChild } from '../../json/members.js'
import { asArray, asString, keepingFloats, unboxed } from './arguments.js'

export function findByField(list: unknown, field: unknown, value: unknown): unknown {
  const [name, wanted] = [asString(field), unboxed(value)]
  return asArray(list ?? []).find((item) => equal(wanted, jsonChild(item, name)))
}

export const LIST_FUNCTIONS = keepingFloats({
  get_by_field: (list, field, value) => findByField(list, field, value) ?? null,

  sort(list, field, isDescending = false, ignoresCase = true) {
    const name = asString(field)
    const keyOf = (item: unknown) => {
      const key = unboxed(jsonChild(item, name)) ?? null
      return ignoresCase && typeof key === 'string' ? key.toLowerCase() : key
    }
    return asArray(list ?? [])
      .map((item) => ({ item, key: keyOf(item) }))
      .sort((a, b) => (isDescending ? compare(b.key, a.key) : compare(a.key, b.key)))
      .map(({ item }) => item)
  },
})

/** Keys of different types are ordered by type, as in nlohmann/json: null first, strings last. */
const TYPE_RANKS: Record<string, number> = { boolean: 1, number: 2, bigint: 2, string: 4 }
const rankOf = (key: unknown) => (key === null ? 0 : (TYPE_RANKS[typeof key] ?? 3))

function compare(a: unknown, b: unknown): number {
  if (rankOf(a) !== rankOf(b) || typeof a === 'object') return rankOf(a) - rankOf(b)
  return (a as number) < (b as number) ? -1 : Number((a as number) > (b as number))
}
