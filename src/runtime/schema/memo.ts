type Visit<T> = (value: unknown, depth: number) => T

/** Results within one call of a validator, for schemas that could otherwise visit a value exponentially often. */
export type Memo = Map<Visit<unknown>, Map<unknown, unknown>>

export function recall<T>(memo: Memo, visit: Visit<T>, value: unknown, depth: number): T {
  let results = memo.get(visit)
  if (!results) {
    results = new Map()
    memo.set(visit, results)
  }
  let result = results.get(value) as T | undefined
  if (result === undefined) {
    result = visit(value, depth)
    results.set(value, result)
  }
  return result
}
