import { parseJson } from '../../json/parse.js'
import { call, complete, type Task } from '../trampoline.js'
import { type FillWalk, fill } from './defaults.js'
import { asDepthError } from './depth.js'
import { type Option, type Plan, PlanSet, unpollutedPlans } from './plan.js'
import { Projection } from './projection.js'
import { ARRAY, kindOf } from './types.js'

export interface CoerceOptions {
  /** Drops the properties that `stringify` would leave out. */
  strip?: boolean
}

/** Returns a copy with strings converted as the plans ask, and with the defaults filled in. */
export function coerced(
  table: Plan[],
  limit: number,
  given: unknown,
  options?: CoerceOptions,
  rootDefault?: unknown,
): unknown {
  const plans = unpollutedPlans(table)
  const strips = !!options?.strip
  const projection = new Projection(plans, limit, false, strips)
  const wrapping = new Set<string>()
  const trials = new Map<unknown, Map<number, unknown>>()

  function* convert(value: unknown, indexes: number[], depth: number): Task<unknown> {
    if (typeof value !== 'string') return value
    const set = new PlanSet(plans)
    set.add(indexes)
    const { kinds } = set
    const candidates = [value, ...scalarsSpelledBy(value)].filter((each) => kinds & kindOf(each))
    const isAccepted = (each: unknown) =>
      set.plans.every(({ accepts }) => !accepts || accepts(each))
    // An array of arrays of itself would be wrapped without end.
    const key = indexes.join()
    if (kinds & ARRAY && !candidates.some(isAccepted) && !wrapping.has(key)) {
      wrapping.add(key)
      candidates.push(yield* call(fill(walk, [value], indexes, depth)))
      wrapping.delete(key)
    }
    return [...candidates.filter(isAccepted), ...candidates, value][0]
  }

  function* choose(
    set: PlanSet,
    choice: Option[],
    value: unknown,
    depth: number,
  ): Task<[number, unknown]> {
    const candidates = set.candidates(choice, value, String)
    // Trials are kept, or nested unions would take exponential time.
    const tried = trials.get(value) ?? new Map<number, unknown>()
    trials.set(value, tried)
    for (const [index, test] of candidates) {
      if (!tried.has(index)) tried.set(index, yield* call(fill(walk, value, [index], depth)))
      const trial = tried.get(index)
      const stripped = strips ? projection.trial(trial, index, depth) : undefined
      if (test?.(trial) || (stripped !== undefined && test?.(stripped))) return [index, trial]
    }
    // If only one branch can be meant, its conversions make the errors the useful ones.
    const [only] = candidates.length === 1 ? (candidates[0] as Option) : [-1]
    return [only, tried.get(only) ?? value]
  }

  const walk: FillWalk = { plans, limit, fillings: new Map(), coercion: { convert, choose } }
  const root = given === undefined ? rootDefault : fromFields(given, plans)
  try {
    return projection.copy(complete(fill(walk, root, [0], 0)), strips ? [0] : [])
  } catch (error) {
    throw asDepthError(error, limit)
  }
}

/** The values that a string spells as JSON. An empty string, as a form sends it, is null. */
export function scalarsSpelledBy(text: string): unknown[] {
  if (text === '') return [null]
  if (!/^(?:true|false|null|-?(?:0|[1-9]\d{0,999})(?:\.\d+)?(?:[eE][+-]?\d+)?)$/.test(text))
    return []
  const value = parseJson(text)
  // A fraction or an exponent must not round a large integer in silence.
  return typeof value === 'number' && !Number.isSafeInteger(value) && /^-?\d+\.0*$/.test(text)
    ? [BigInt(text.replace(/\..*/, ''))]
    : [value]
}

/** Turns `URLSearchParams` or `FormData` into an object, with an array for a repeated name. */
function fromFields(given: unknown, plans: Plan[]): unknown {
  const tag = Object.prototype.toString.call(given)
  if (tag !== '[object URLSearchParams]' && tag !== '[object FormData]') return given
  const fields = new Map<string, unknown[]>()
  for (const [name, value] of given as Iterable<[string, unknown]>) {
    if (!fields.get(name)?.push(value)) fields.set(name, [value])
  }
  const root = new PlanSet(plans)
  root.add([0])
  const wantsArray = (name: string) =>
    root.childPlans(name).some((index) => root.at(index).kinds === ARRAY)
  return Object.fromEntries(
    Array.from(fields, ([name, values]) => [
      name,
      values.length > 1 || wantsArray(name) ? values : values[0],
    ]),
  )
}
