import { setJsonMember } from '../../json/members.js'
import { escapeToken } from '../../json/pointer.js'
import { call, complete, type Task } from '../trampoline.js'
import { isObject, type JsonObject, own, presentKeys } from '../values.js'
import { tooDeep } from './depth.js'
import { isUnion, type Option, type Plan, PlanSet, unpollutedPlans } from './plan.js'

export interface AddOperation {
  op: 'add'
  path: string
  value: unknown
}

type Container = JsonObject | unknown[]

/** How a container with defaults was made. The caller's own containers are never changed. */
interface Filling {
  original: Container
  /** The plans that have been applied to it, so that none is applied twice. */
  applied: Set<number>
}

export interface FillWalk {
  plans: Plan[]
  limit: number
  fillings: Map<unknown, Filling>
  /** How `coerce` extends the walk. */
  coercion?: {
    /** Converts a value that is no array or object. */
    convert(value: unknown, indexes: number[], depth: number): Task<unknown>
    /** Converts a value for a branch of a union that takes it in no branch as it is. */
    choose(set: PlanSet, choice: Option[], value: unknown, depth: number): Task<[number, unknown]>
  }
}

/** Returns the patch that adds the missing defaults. Where two plans give one, the nearer wins. */
export function defaultsPatch(
  plans: Plan[],
  limit: number,
  root: unknown,
  rootDefault?: unknown,
): AddOperation[] {
  const walk: FillWalk = { plans: unpollutedPlans(plans), limit, fillings: new Map() }
  const patch: AddOperation[] = []
  const pending: [before: unknown, after: unknown, path: string][] = []
  const compare = (before: unknown, after: unknown, path: string) => {
    const original = walk.fillings.get(after)?.original ?? after
    if (before === undefined) patch.push({ op: 'add', path, value: structuredClone(original) })
    return original === after ? [] : [[original, after, path] as (typeof pending)[number]]
  }
  const filled = complete(fill(walk, root === undefined ? rootDefault : root, [0], 0))
  if (filled !== undefined) pending.push(...compare(root, filled, ''))
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [before, after, path] = next as [JsonObject, JsonObject, string]
    const changed = presentKeys(after).flatMap((key) =>
      compare(own(before, key), after[key], `${path}/${escapeToken(key)}`),
    )
    for (const each of changed.reverse()) pending.push(each)
  }
  return patch
}

/**
 * Returns the value with its defaults, copying only the containers that change. The plans that
 * always hold come first. Each branch is then chosen by the value with the defaults so far, so a
 * default of a discriminator selects its own branch. `within` lists the enclosing defaults.
 */
export function* fill(
  walk: FillWalk,
  given: unknown,
  indexes: number[],
  depth: number,
  within: string[] = [],
): Task<unknown> {
  const { coercion } = walk
  if (!isObject(given) && !Array.isArray(given))
    return coercion ? yield* coercion.convert(given, indexes, depth) : given
  const earlier = walk.fillings.get(given)
  const set = new PlanSet(walk.plans, new Set(earlier?.applied))
  const supplied = new Map<string | number, string[]>()
  let value = given as JsonObject

  function* apply(
    added: number[],
    plansOf = (key: string | number) =>
      set.childPlans(key, supplied.has(key) ? set.indexes : added),
  ): Task<void> {
    if (depth > walk.limit) throw tooDeep(walk.limit)
    const before = value
    const write = (key: string | number, child: unknown) => {
      if (value === before)
        value = (Array.isArray(before) ? [...before] : { ...before }) as JsonObject
      setJsonMember(value, String(key), child)
    }
    for (const index of Array.isArray(value) ? [] : added) {
      for (const [key, fallback] of Object.entries(set.at(index).defaults ?? {})) {
        // A recursive schema would supply its default inside that same default, without end.
        if (own(value, key) !== undefined || within.includes(`${index} ${key}`)) continue
        supplied.set(key, [...within, `${index} ${key}`])
        write(key, fallback)
      }
    }
    for (const key of Array.isArray(value) ? value.keys() : Object.keys(value)) {
      const child = value[key]
      const inner = typeof child === 'object' || coercion ? plansOf(key) : []
      if (inner.length === 0) continue
      const filled = yield* call(fill(walk, child, inner, depth + 1, supplied.get(key) ?? within))
      if (filled !== child) write(key, filled)
    }
  }

  const first = set.add(indexes)
  if (first.length > 0) yield* apply(first)
  for (const choice of set.choices) {
    let [index] = choice.find(([, test]) => !test || test(value)) ?? []
    if (index === undefined && coercion && isUnion(choice))
      [index, value] = (yield* coercion.choose(set, choice, value, depth)) as [number, JsonObject]
    const added = set.add([index ?? -1])
    if (added.length > 0) yield* apply(added)
  }
  if (set.plans.some((plan) => (plan.unevaluatedProperties ?? plan.unevaluatedItems) !== undefined))
    yield* apply([], (key) => (set.childPlans(key).length > 0 ? [] : set.unevaluatedPlans(key)))
  // A default may be used in many places, so only the caller's data and copies are recorded.
  if (value !== given || within.length === 0)
    walk.fillings.set(value, { original: earlier?.original ?? given, applied: set.indexes })
  return value
}
