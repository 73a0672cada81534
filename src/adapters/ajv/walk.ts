import { escapeToken } from '../../json/pointer.js'
import type { JsonObject } from '../../runtime/values.js'
import type { DataValidationCxt, ErrorObject } from './types.js'

// What a plan works with while it runs. A step fails by adding to `walk.errors`.

/**
 * A step returns a promise only in an `$async` schema, and only if it has something to wait for.
 */
export type Pending = Promise<void> | undefined

/** `evaluated` is given only where an `unevaluated` keyword will read it. */
export type Step = (place: Place, walk: Walk, evaluated?: Evaluated) => Pending

/** A value in the data. Coercion and modifying keywords replace `value`. */
export class Place {
  // Places are made in the inner loop, where field initialisers would cost a second store.
  declare value: unknown
  declare readonly parent: Place | undefined
  /** Undefined for the root, and for a name that `propertyNames` checks. */
  declare readonly key: string | number | undefined
  /** Whether the schema spells the key, which `jsPropertySyntax` shows differently. */
  declare readonly isDeclared: boolean

  constructor(value: unknown, parent?: Place, key?: string | number, isDeclared = false) {
    this.value = value
    this.parent = parent
    this.key = key
    this.isDeclared = isDeclared
  }

  /** The object or array that holds the value. */
  get holder(): unknown {
    return this.parent?.value
  }

  child(key: string | number, isDeclared = false): Place {
    return new Place((this.value as JsonObject)[key], this, key, isDeclared)
  }

  /** Replaces the value here and in the object or array that holds it. */
  replace(value: unknown): void {
    this.value = value
    if (this.parent && this.key !== undefined) put(this.parent.value, this.key, value)
  }
}

/** Ajv's code is not in strict mode, so it leaves frozen data as it is, without an error. */
export function put(holder: unknown, key: string | number, value: unknown): void {
  try {
    ;(holder as JsonObject)[key] = value
  } catch (error) {
    if (!(error instanceof TypeError)) throw error
  }
}

/** How JavaScript source would read a property: `.name`, `["a b"]` or `[0]`. */
export const accessor = (key: string | number): string =>
  typeof key === 'string' && /^[a-z$_][\w$]*$/i.test(key) ? `.${key}` : `[${JSON.stringify(key)}]`

/** One call of a validation function. */
export class Walk {
  errors: ErrorObject[] = []
  /** Set by an error at which Ajv's generated function would return at once. */
  hasReturned = false
  readonly root: Place
  readonly rootData: unknown
  readonly #prefix: string

  constructor(
    data: unknown,
    /** The `this` of the call, for the option `passContext`. */
    readonly receiver: unknown,
    context: Partial<DataValidationCxt> | undefined,
    readonly usesAccessors: boolean,
    /** Whether the steps have run often enough to deserve generated code. */
    readonly isHot = false,
  ) {
    const holder = context?.parentData === undefined ? undefined : new Place(context.parentData)
    this.root = new Place(data, holder, context?.parentDataProperty)
    this.rootData = context?.rootData === undefined ? data : context.rootData
    this.#prefix = context?.instancePath ?? ''
  }

  pathOf(place: Place): string {
    let path = ''
    for (let at = place; at.parent && at.parent !== this.root.parent; at = at.parent) {
      const { key, isDeclared } = at
      if (key === undefined) continue
      if (!this.usesAccessors) path = `/${typeof key === 'number' ? key : escapeToken(key)}${path}`
      else path = (isDeclared || typeof key === 'number' ? accessor(key) : `['${key}']`) + path
    }
    return this.#prefix + path
  }

  /** Forgets the errors after the first `count`. */
  keepErrors(count: number): void {
    while (this.errors.length > count) this.errors.pop()
  }
}

/** The properties and items of one value that some keyword has evaluated. */
export class Evaluated {
  readonly keys = new Set<string | number>()
  /** How many items at the start of an array. */
  prefix = 0
  all = false

  add(other: Evaluated | undefined): void {
    if (!other) return
    for (const key of other.keys) this.keys.add(key)
    this.prefix = Math.max(this.prefix, other.prefix)
    this.all ||= other.all
  }
}

/** Runs `next` once `pending` is done, and at once if there is nothing to wait for. */
export function after(pending: Pending, next: () => unknown): Pending {
  if (pending) return pending.then(next) as Pending
  const result = next()
  return result instanceof Promise ? result : undefined
}

/** Runs `body` for each index below `end`, until `isDone`. */
export function repeat(
  end: number,
  body: (index: number) => Pending,
  isDone: () => boolean,
  from = 0,
): Pending {
  for (let i = from; i < end && !isDone(); i++) {
    const pending = body(i)
    if (pending) return pending.then(() => repeat(end, body, isDone, i + 1))
  }
  return undefined
}

/** Runs a step, and tells `next` whether it passed. What it evaluated counts only if it did. */
export function attempt(
  step: Step,
  place: Place,
  walk: Walk,
  evaluated: Evaluated | undefined,
  next: (passed: boolean) => unknown,
): Pending {
  const count = walk.errors.length
  const inner = evaluated && new Evaluated()
  return after(step(place, walk, inner), () => {
    const passed = walk.errors.length === count
    if (passed) evaluated?.add(inner)
    return next(passed)
  })
}

export const pass: Step = () => undefined
