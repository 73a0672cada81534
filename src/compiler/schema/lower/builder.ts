import { canonicalText } from '../../../runtime/schema/equality.js'
import { cached } from '../../shared/collections.js'
import type { Assertion, Pattern } from '../ir.js'
import { ANY, type Kinds, NONE } from '../kinds.js'
import { type Check, type ObjectShape, onParts, onValue, type Shape } from './check.js'
import { measure } from './measure.js'

/** Gives a simpler or faster check with the same verdicts, or nothing. What it builds must lead it no further. */
export type Pass = (shape: Shape, builder: Builder) => Check | undefined

const isString = (value: unknown) => typeof value === 'string'
const idOf = (check: Check) => check.id

/** Makes each distinct check once, and runs the passes on it as it does. */
export class Builder {
  readonly always: Check
  readonly never: Check
  /** How often each object check has been copied into another. */
  readonly copies = new Map<Check, number>()
  readonly #made = new Map<string, Check>()
  readonly #kept = new Map<string, Check>()
  readonly #types: Check[] = []
  readonly #identities = new Map<unknown, number>()
  readonly #matchers = new Map<string, RegExp>()
  #depth = 0
  /** What passes may still add to the code, in members and branches. */
  allowance = 5000

  constructor(
    readonly passes: readonly Pass[],
    /** False where the user's engine runs the patterns, whose verdicts are not known until then. */
    readonly knowsPatterns: boolean,
  ) {
    this.always = this.type(ANY)
    this.never = this.type(NONE)
  }

  make(shape: Shape): Check {
    const key = this.#keyOf(shape)
    return cached(this.#made, key, () => {
      let better: Check | undefined
      // Passes build through `make`, and so can recurse as deep as two schemas run side by side.
      if (this.#depth++ < 200)
        for (let i = 0; !better && i < this.passes.length; i++)
          better = this.passes[i]?.(shape, this)
      this.#depth--
      return better ?? this.keep(shape, key)
    })
  }

  /** The check as it is, with no pass run. */
  keep(shape: Shape, key = this.#keyOf(shape)): Check {
    return cached(this.#kept, key, () => Object.assign(measure(shape, this.#kept.size), shape))
  }

  /** Whether a pass may add `amount`. The bound keeps code linear in the schema. */
  afford(amount: number): boolean {
    if (amount > this.allowance) return false
    this.allowance -= amount
    return true
  }

  type(accepts: Kinds): Check {
    this.#types[accepts] ??= this.keep({ kind: 'type', accepts })
    return this.#types[accepts]
  }

  all(checks: Check[]): Check {
    return checks.length <= 1 ? (checks[0] ?? this.always) : this.make({ kind: 'all', checks })
  }

  any(checks: Check[]): Check {
    return this.make({ kind: 'any', checks })
  }

  not(check: Check): Check {
    return this.make({ kind: 'not', check })
  }

  object(parts: Partial<ObjectShape>): Check {
    return this.make({
      kind: 'object',
      named: new Map(),
      patterns: [],
      additional: this.always,
      required: [],
      ...parts,
    })
  }

  matches({ source, flags }: Pattern, name: string): boolean {
    return cached(this.#matchers, source, () => new RegExp(source, flags)).test(name)
  }

  #keyOf(shape: Shape): string {
    return `${shape.kind} ${this.#detailsOf(shape)} ${onValue(shape).map(idOf).join()} ${onParts(shape).map(idOf).join()}`
  }

  /** All that tells two checks of one kind apart, but for the checks inside them. */
  #detailsOf(shape: Shape): unknown {
    switch (shape.kind) {
      case 'type':
        return shape.accepts
      case 'enum':
        return shape.values.every(isString)
          ? JSON.stringify(shape.values)
          : `other ${canonicalText(shape.values)}`
      case 'assert':
        return this.assertionKey(shape.rule)
      case 'object':
        return JSON.stringify([
          [...shape.named.keys()],
          shape.patterns.map(({ pattern }) => pattern.source),
          shape.required,
        ])
      case 'contains':
        return [shape.min, shape.max]
      case 'any':
      case 'one':
        return shape.within
      case 'byType':
        return shape.cases.map(({ kinds }) => kinds)
      case 'byTag':
        return canonicalText([shape.key, shape.cases.map(({ values }) => values)])
      case 'unevaluated':
        return JSON.stringify([
          shape.of,
          shape.covers.map((cover) => ({ ...cover, when: 0, matching: cover.matching.length })),
        ])
      case 'ref':
        return shape.schema.id
      default:
        return ''
    }
  }

  /** A text that assertions share if they ask the same. */
  assertionKey(rule: Assertion): string {
    const identity = (value: unknown) =>
      cached(this.#identities, value, () => this.#identities.size)
    const callable = (each: object | undefined) => each && Object.values(each).map(identity)
    switch (rule.kind) {
      case 'format':
        return canonicalText([rule.kind, rule.name, callable(rule.test)])
      case 'content':
        return canonicalText([
          rule.keyword,
          rule.name,
          callable(rule.decode),
          callable(rule.accepts),
        ])
      case 'custom':
        return canonicalText([rule.kind, rule.keyword, identity(rule.argument)])
      case 'pattern':
        return `pattern ${rule.pattern.source}`
      default:
        return Object.values(rule).join()
    }
  }
}
