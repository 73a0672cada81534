import { isStackOverflow } from '../values.js'
import { tooDeep } from './depth.js'

type Visit<T> = (value: unknown, depth: number) => T
type Call = [visit: Visit<unknown>, value: unknown, depth: number]

/** The results of one validator call, for schemas that could visit a value exponentially often. */
export interface Memo {
  limit: number
  visits: number
  results: Map<Visit<unknown>, Map<unknown, unknown>> | undefined
  /** The calls that a thrown error has unwound, innermost first. */
  trail: Call[] | undefined
}

const MANY_VISITS = 64

export const newMemo = (limit: number): Memo => ({
  limit,
  visits: 0,
  results: undefined,
  trail: undefined,
})

function remember(memo: Memo, visit: Visit<unknown>, value: unknown, result: unknown): void {
  memo.results ??= new Map()
  memo.results.set(visit, (memo.results.get(visit) ?? new Map()).set(value, result))
}

/**
 * Calls `visit`, remembering the result. Only a costly result, or an error found after some visits,
 * is kept, so that ordinary data needs no table.
 */
export function memoized<T>(memo: Memo, visit: Visit<T>, value: unknown, depth: number): T {
  if (depth > memo.limit) throw tooDeep(memo.limit)
  const before = memo.visits++
  let result = memo.results?.get(visit)?.get(value) as T | undefined
  if (result !== undefined) {
    // Work does repeat here, so the caller's result is worth keeping too.
    memo.visits += MANY_VISITS
    return result
  }
  try {
    result = visit(value, depth)
  } catch (error) {
    memo.trail ??= []
    memo.trail.push([visit, value, depth])
    throw error
  }
  const isFault = typeof result === 'object'
  if (memo.visits - before <= MANY_VISITS && !(isFault && before > 16)) return result
  remember(memo, visit, value, result)
  // From now on this verdict costs one visit, so the calls above it need not all be kept too.
  if (!isFault) memo.visits = before + 1
  return result
}

/**
 * Runs `visit` with an empty memo, and leaves the memo as it was: a user's keyword may call the
 * validator again.
 */
export function withMemo<T>(memo: Memo, visit: Visit<T>, value: unknown): T {
  const { visits, results } = memo
  memo.results = undefined
  try {
    return visit(value, 0)
  } catch (error) {
    return fromHalfway(memo, [visit, value, 0], error) as T
  } finally {
    memo.visits = visits
    memo.results = results
    memo.trail = undefined
  }
}

/**
 * If the stack overflowed before the depth limit, computes the call halfway down first, and
 * retries.
 */
function fromHalfway(memo: Memo, root: Call, firstError: unknown): unknown {
  const pending = [root]
  for (let error = firstError; isStackOverflow(error); ) {
    const { trail = [] } = memo
    if (trail.length < 2) throw tooDeep(memo.limit)
    pending.push(trail[trail.length >> 1] as Call)
    memo.trail = undefined
    try {
      for (;;) {
        const [visit, value, depth] = pending.at(-1) as Call
        const result = visit(value, depth)
        if (pending.pop() === root) return result
        remember(memo, visit, value, result)
      }
    } catch (next) {
      if (!isStackOverflow(next)) throw next
      error = next
    }
  }
  throw firstError
}
