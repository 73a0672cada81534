interface Table<K, V> {
  get(key: K): V | undefined
  set(key: K, value: V): unknown
}

/** Returns the table's entry for `key`, creating it on first use. */
export function cached<K, V>(table: Table<K, V>, key: K, make: () => V): V {
  let value = table.get(key)
  if (value === undefined) {
    value = make()
    table.set(key, value)
  }
  return value
}

export function groupBy<T, K>(items: Iterable<T>, keyOf: (item: T) => K): Map<K, T[]> {
  const groups = new Map<K, T[]>()
  for (const item of items) cached(groups, keyOf(item), () => []).push(item)
  return groups
}

export const unique = <T>(items: Iterable<T>): T[] => [...new Set(items)]

/** Looks a name up in a user's table, ignoring what `Object.prototype` supplies. */
export const entry = <V>(
  table: Readonly<Record<string, V>> | undefined,
  name: string,
): V | undefined => (table && Object.hasOwn(table, name) ? table[name] : undefined)

export function once<T>(make: () => T): () => T {
  let made: { value: T } | undefined
  return () => {
    made ??= { value: make() }
    return made.value
  }
}
