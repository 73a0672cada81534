import { isArrayIndex, isJsonObject, setInOrder } from '../../json/members.js'
import { hasToJson } from '../../json/stringify.js'
import { isObject, type JsonObject, presentKeys, propertyOf } from '../values.js'
import { tooDeep } from './depth.js'
import { normalNumber } from './numbers.js'
import { isUnion, type Option, type Plan, PlanSet } from './plan.js'
import { ARRAY, kindOf, OBJECT } from './types.js'

/** What `JSON.stringify` would write in place of a value, or `undefined` if it would skip it. */
export const jsonValue = (value: unknown, key: string | number): unknown =>
  typeof value === 'string' || typeof value === 'number' ? value : otherJsonValue(value, key)

function otherJsonValue(value: unknown, key: string | number): unknown {
  const json = hasToJson(value) ? value.toJSON(String(key)) : value
  return typeof json === 'function' || typeof json === 'symbol' ? undefined : json
}

/** The value as a condition should see it: with `toJSON` applied to its properties. */
export function jsonView(value: unknown): unknown {
  if (!isObject(value)) return value
  let view = value
  for (const key in value)
    if (hasToJson(value[key])) view = { ...view, [key]: jsonValue(value[key], key) }
  return view
}

/** Copies a value without the properties that its schema keeps out, in declared order. */
export class Projection {
  /** Whether a required property was missing, or a value had the wrong type. */
  isInvalid = false
  /** Whether an object has keys that JavaScript would list in another order. */
  hasIndexKeys = false
  readonly #trials = new Map<unknown, Map<number, unknown>>()

  constructor(
    readonly plans: Plan[],
    readonly limit: number,
    /** Whether the copy is to be written as JSON. If not, it shares no container with the value. */
    readonly isForJson: boolean,
    readonly strips = true,
  ) {}

  copy(value: unknown, indexes: number[], depth = 0): unknown {
    if (indexes.length === 0 && this.isForJson) return value
    const set = new PlanSet(this.plans)
    set.add(indexes)
    const kind = kindOf(value)
    const fits = (set.kinds & kind) !== 0
    if (!fits) this.isInvalid = true
    const isContainer = kind === ARRAY || (this.isForJson ? kind === OBJECT : isJsonObject(value))
    if (!isContainer) return value
    if (depth > this.limit) throw tooDeep(this.limit)
    for (const choice of fits && this.strips ? set.choices : [])
      set.add(this.#choose(set, choice, value, depth))
    const plansOf = (key: string | number) => {
      const plans = set.childPlans(key)
      return plans.length > 0 ? plans : set.unevaluatedPlans(key)
    }
    if (Array.isArray(value)) {
      const items = []
      for (let i = 0; i < value.length; i++) {
        const item = this.isForJson ? (jsonValue(value[i], i) ?? null) : value[i]
        items.push(this.copy(item, plansOf(i), depth + 1))
      }
      return items
    }
    const object: JsonObject = {}
    for (const key of this.strips
      ? keptKeys(set, value as JsonObject, plansOf)
      : presentKeys(value as JsonObject)) {
      const found = propertyOf(value as JsonObject, key)
      const child = this.isForJson ? jsonValue(found, key) : found
      if (child === undefined) continue
      this.hasIndexKeys ||= isArrayIndex(key)
      setInOrder(object, key, this.copy(child, plansOf(key), depth + 1))
    }
    const lacks = (name: string) => !Object.hasOwn(object, name)
    if (set.plans.some(({ required }) => required?.some(lacks))) this.isInvalid = true
    return object
  }

  /**
   * The copy that one branch alone would make. It is kept, or nested unions would be exponential.
   */
  trial(value: unknown, index: number, depth: number): unknown {
    const trials = this.#trials.get(value) ?? new Map<number, unknown>()
    this.#trials.set(value, trials)
    if (!trials.has(index)) {
      const { isInvalid } = this
      this.isInvalid = false
      const copy = this.copy(value, [index], depth)
      trials.set(index, this.isInvalid ? undefined : copy)
      this.isInvalid = isInvalid
    }
    return trials.get(index)
  }

  /** The branches of a choice whose properties are kept. */
  #choose(set: PlanSet, choice: Option[], value: unknown, depth: number): number[] {
    const view = this.isForJson ? jsonView(value) : value
    if (!isUnion(choice)) return [choice.find(([, test]) => !test || test(view))?.[0] ?? -1]
    const candidates = set.candidates(choice, view, normalNumber)
    if (candidates.length === 0) this.isInvalid = true
    const passing =
      candidates.length > 1 ? candidates.filter(([, test]) => test?.(view)) : candidates
    if (passing.length > 0) return passing.map(([index]) => index)
    // The value may fail only for its extra properties, or for a constraint that is not a type.
    const fitting = candidates.filter(([index]) => this.trial(value, index, depth) !== undefined)
    const best = fitting.find(([index, test]) => test?.(this.trial(value, index, depth)))
    return [(best ?? fitting[0] ?? candidates[0])?.[0] ?? -1]
  }
}

/** The keys to copy: the declared ones in order, then the others that the schema lets in. */
function keptKeys(set: PlanSet, object: JsonObject, plansOf: (key: string) => number[]): string[] {
  const { plans } = set
  const declared = plans.flatMap(({ order, named = {} }) => order ?? Object.keys(named))
  const named = plans.flatMap(({ required = [], mentioned = [] }) => [...required, ...mentioned])
  const listed = new Set([...declared, ...named])
  const keys = new Set([...declared, ...Object.keys(object), ...named])
  return [...keys].filter((key) => {
    const inner = plansOf(key)
    const isAdmitted = declared.length === 0 || inner.length > 0 || listed.has(key)
    const isRefused = ({ forbidden, acceptsName }: Plan) =>
      forbidden?.includes(key) || acceptsName?.(key) === false
    return isAdmitted && !inner.some((index) => set.at(index).kinds === 0) && !plans.some(isRefused)
  })
}
