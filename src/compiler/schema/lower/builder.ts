import { canonicalText } from '../../../runtime/schema/equality.js'
import { cached } from '../../shared/collections.js'
import type { Assertion, Pattern } from '../ir.js'
import { ANY, type Kinds, NONE } from '../kinds.js'
import { type Check, type CheckNode, childChecks, inPlaceChecks, type ObjectNode } from './check.js'
import { metricsOf } from './metrics.js'

/**
 * Returns a simpler or faster check with the same verdicts, or `undefined`. The builder runs the
 * passes on the result again, so the result must not lead back to the same node.
 */
export type Pass = (node: CheckNode, builder: CheckBuilder) => Check | undefined

const isString = (value: unknown) => typeof value === 'string'
const idOf = (check: Check) => check.id

/** Hash-conses checks, so that equal checks are one object, and runs the passes on each new one. */
export class CheckBuilder {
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
  /** How much code the passes may still add, counted in properties and branches. */
  sizeBudget = 5000

  constructor(
    readonly passes: readonly Pass[],
    /**
     * False if the user's engine runs the patterns, so that matches are unknown at compile time.
     */
    readonly knowsPatterns: boolean,
  ) {
    this.always = this.type(ANY)
    this.never = this.type(NONE)
  }

  make(node: CheckNode): Check {
    const key = this.#keyOf(node)
    return cached(this.#made, key, () => {
      let better: Check | undefined
      // Passes build through `make`, so merging two deep schemas recurses as deep as they are.
      if (this.#depth++ < 200)
        for (let i = 0; !better && i < this.passes.length; i++)
          better = this.passes[i]?.(node, this)
      this.#depth--
      return better ?? this.keep(node, key)
    })
  }

  /** Interns the check without running any pass on it. */
  keep(node: CheckNode, key = this.#keyOf(node)): Check {
    return cached(this.#kept, key, () => Object.assign(metricsOf(node, this.#kept.size), node))
  }

  /**
   * Takes `amount` from the size budget, if it is there. The budget keeps code linear in the
   * schema.
   */
  trySpend(amount: number): boolean {
    if (amount > this.sizeBudget) return false
    this.sizeBudget -= amount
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

  object(parts: Partial<ObjectNode>): Check {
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

  #keyOf(node: CheckNode): string {
    return `${node.kind} ${this.#detailsOf(node)} ${inPlaceChecks(node).map(idOf).join()} ${childChecks(node).map(idOf).join()}`
  }

  /** Everything that distinguishes two checks of one kind, apart from the checks inside them. */
  #detailsOf(node: CheckNode): unknown {
    switch (node.kind) {
      case 'type':
        return node.accepts
      case 'enum':
        return node.values.every(isString)
          ? JSON.stringify(node.values)
          : `other ${canonicalText(node.values)}`
      case 'assert':
        return this.assertionKey(node.rule)
      case 'object':
        return JSON.stringify([
          [...node.named.keys()],
          node.patterns.map(({ pattern }) => pattern.text),
          node.required,
        ])
      case 'contains':
        return [node.min, node.max]
      case 'any':
      case 'one':
        return node.within
      case 'byType':
        return node.cases.map(({ kinds }) => kinds)
      case 'byDiscriminator':
        return canonicalText([node.key, node.cases.map(({ values }) => values)])
      case 'unevaluated':
        return JSON.stringify([
          node.of,
          node.evaluated.map((set) => ({ ...set, when: 0, matching: set.matching.length })),
        ])
      case 'ref':
        return node.schema.id
      case 'propertyNames':
      case 'array':
      case 'all':
      case 'not':
      case 'if':
        return ''
    }
  }

  /** A key that two assertions share exactly when they test the same thing. */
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
        return `pattern ${rule.pattern.text}`
      case 'bound':
        return `${rule.keyword} ${rule.operator} ${rule.limit}`
      case 'size':
        return `${rule.keyword} ${rule.limit}`
      case 'multipleOf':
        return `${rule.keyword} ${rule.divisor}`
      case 'unique':
        return rule.keyword
    }
  }
}
