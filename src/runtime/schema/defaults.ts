import { isObject, type JsonObject, own, presentKeys } from '../values.js'
import type { Matcher } from './applicators.js'
import { tooDeep } from './depth.js'
import { pointerToken } from './errors.js'
import { isPolluted, withoutPrototype } from './objects.js'

export interface AddOperation {
  op: 'add'
  path: string
  value: unknown
}

/**
 * What one schema has to say about defaults. A number is the index of another plan, or -1 for none.
 */
export interface Plan {
  /** For properties that are absent. */
  defaults?: JsonObject
  named?: Record<string, number>
  patterns?: [Matcher, number][]
  additional?: number
  prefix?: number[]
  rest?: number
  /**
   * Plans for the same value. Of each list, the first applies that has no test or whose test
   * passes.
   */
  choices?: [plan: number, test?: (value: unknown) => boolean][][]
}

/** `supplied` lists the defaults that the value lies within. */
type Visit = [value: unknown, indexes: number[], path: string, depth: number, supplied: string[]]

/**
 * The patch that adds the missing defaults, from the first plan on. Where two give one, the nearer
 * wins.
 */
export function defaultsPatch(
  plans: Plan[],
  limit: number,
  root: unknown,
  rootDefault?: unknown,
): AddOperation[] {
  if (isPolluted()) plans = plans.map(withoutPrototype) as Plan[]
  const patch: AddOperation[] = []
  const add = (path: string, value: unknown) =>
    patch.push({ op: 'add', path, value: structuredClone(value) })
  if (root === undefined && rootDefault !== undefined) add('', rootDefault)
  const pending: Visit[] = [[root === undefined ? rootDefault : root, [0], '', 0, []]]
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [value, indexes, path, depth, supplied] = next
    if (!isObject(value) && !Array.isArray(value)) continue
    const applying = applyingPlans(plans, indexes, value)
    if (applying.size === 0) continue
    if (depth > limit) throw tooDeep(limit)
    const below: Visit[] = []
    const descend = (key: string | number, child: unknown, within: string[]) => {
      if (typeof child !== 'object') return
      const inner = [...applying.values()].flatMap((plan) => plansAt(plan, key))
      below.push([child, inner, `${path}/${pointerToken(String(key))}`, depth + 1, within])
    }
    if (Array.isArray(value)) for (let i = 0; i < value.length; i++) descend(i, value[i], supplied)
    else {
      const keys = new Set(presentKeys(value))
      for (const key of keys) descend(key, value[key], supplied)
      for (const [index, { defaults = {} }] of applying) {
        for (const key of Object.keys(defaults)) {
          // A recursive schema would supply its default inside that same default, without end.
          if (keys.has(key) || supplied.includes(`${index} ${key}`)) continue
          keys.add(key)
          add(`${path}/${pointerToken(key)}`, defaults[key])
          descend(key, defaults[key], [...supplied, `${index} ${key}`])
        }
      }
    }
    for (const visit of below.reverse()) pending.push(visit)
  }
  return patch
}

function applyingPlans(plans: Plan[], indexes: number[], value: unknown): Map<number, Plan> {
  const applying = new Map<number, Plan>()
  const apply = (index: number) => {
    const plan = own(plans, String(index)) as Plan | undefined
    if (!plan || applying.has(index)) return
    applying.set(index, plan)
    for (const choice of plan.choices ?? [])
      apply(choice.find(([, test]) => !test || test(value))?.[0] ?? -1)
  }
  for (const index of indexes) apply(index)
  return applying
}

function plansAt(
  { named = {}, patterns = [], additional = -1, prefix, rest = -1 }: Plan,
  key: string | number,
): number[] {
  if (typeof key === 'number') return [prefix?.[key] ?? rest]
  const matched = patterns.filter(([pattern]) => pattern.test(key)).map(([, index]) => index)
  return Object.hasOwn(named, key)
    ? [named[key] as number, ...matched]
    : matched.length > 0
      ? matched
      : [additional]
}
