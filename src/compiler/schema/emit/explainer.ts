import { stringifyJson } from '../../../json/stringify.js'
import * as b from '../../codegen/builders.js'
import { cached } from '../../shared/collections.js'
import { below, inPlace, type Rule, type Schema, subschemas } from '../ir.js'
import { UnionHints } from '../union-hints.js'
import type { Emitter, Subject } from './emitter.js'
import { explainSchema } from './explain.js'

/** Past this many subschemas below it, a referenced schema's results may be remembered. */
const MAX_WORK = 1000

/**
 * Emits the functions that find a value's faults. They follow the schema as it was written. Their faults have relative
 * places, so schemas that read alike share one function.
 */
export class Explainer {
  readonly hints = new UnionHints()
  /** For each schema, the first that reads alike. */
  readonly #models = new Map<Schema, Schema>()
  readonly #memoised = new Set<Schema>()
  readonly #functions = new Map<Schema, b.Identifier>()

  constructor(readonly emitter: Emitter) {
    const byText = new Map<string, Schema>()
    const work = new Map<Schema, number>()
    for (const component of emitter.lowering.components) {
      for (const schema of component) {
        const inner = subschemas(schema)
        const isCyclic = component.length > 1 || inner.includes(schema)
        const total = inner.reduce((sum, each) => sum + (work.get(each) ?? 0), 1)
        const isShortcut =
          isCyclic || (total > MAX_WORK && schema.rules.some(({ kind }) => kind === 'ref'))
        if (isShortcut)
          for (const rule of schema.rules) if (rule.kind === 'ref') this.#memoised.add(rule.schema)
        work.set(schema, isShortcut ? 1 : total)
        this.#models.set(
          schema,
          cached(byText, this.#textOf(schema), () => schema),
        )
      }
    }
  }

  get usesMemo(): boolean {
    return this.#memoised.size > 0 || this.emitter.lowering.hasReferences
  }

  functionOf(schema: Schema): b.Identifier {
    if (schema.rules.length === 0) return this.emitter.program.helper('noFault')
    const model = this.#models.get(schema) as Schema
    return cached(this.#functions, model, () =>
      this.emitter.define(
        `explain ${model.site.name}`,
        (subject, key) => explainSchema(model, subject, key, this),
        model.rules[0]?.kind === 'never',
      ),
    )
  }

  /** The outcome of a schema that applies to the subject itself. */
  call(schema: Schema, subject: Subject): b.Expression {
    if (schema.rules.length === 0) return b.TRUE
    const { emitter } = this
    const values = [subject.value, emitter.depthOf(subject)]
    const callee = this.functionOf(schema)
    return this.#memoised.has(schema)
      ? emitter.program.call('recall', emitter.memo(), callee, ...values)
      : b.call(callee, ...values)
  }

  #textOf({ rules, messages, site }: Schema): string {
    const texts = rules.map((rule) => {
      const inner = [...inPlace(rule), ...below(rule)].map(
        (each) => (this.#models.get(each) ?? each).id,
      )
      return `${this.#detailsOf(rule)} ${inner}`
    })
    return `${texts.join('\0')}\0${JSON.stringify([messages, site.startsResource && site.location])}`
  }

  #detailsOf(rule: Rule): string {
    switch (rule.kind) {
      case 'ref':
        return `${rule.keyword} ${rule.schema.site.location}`
      case 'members':
        return JSON.stringify([
          [...rule.named.keys()],
          rule.patterns.map(({ pattern }) => pattern.source),
        ])
      case 'items':
        return `${rule.prefixKeyword} ${rule.restKeyword} ${rule.prefix.length}`
      case 'contains':
        return `contains ${rule.min} ${rule.max} ${rule.evaluates}`
      case 'if':
        return `if ${!rule.consequent} ${!rule.alternate}`
      case 'dependent':
        return JSON.stringify([rule.keyword, rule.trigger])
      case 'union':
      case 'unevaluated':
        return rule.keyword
      case 'names':
      case 'allOf':
      case 'not':
        return rule.kind
      case 'never':
      case 'type':
      case 'required':
        return JSON.stringify(rule)
      case 'enum':
        return stringifyJson(rule)
      default:
        return this.emitter.lowering.builder.assertionKey(rule)
    }
  }
}
