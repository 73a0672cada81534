import { shown } from '../../../runtime/schema/faults.js'
import { isObject, presentKeys } from '../../../runtime/values.js'
import type { External } from '../../codegen/program.js'
import type { Provider } from '../../codegen/provider.js'
import { fail } from '../../diagnostics/diagnostic.js'
import { cached } from '../../shared/collections.js'
import type { Rule, Schema } from '../ir.js'
import { constant } from './constant.js'
import type { DynamicScope } from './dynamic-scope.js'
import { readKeyword } from './keywords/index.js'
import { Reading } from './reading.js'
import type { Registry } from './registry.js'
import type { Site } from './site.js'

/** What the user adds to the language. */
export interface Extensions {
  formats: Provider
  keywords: Provider
  content: Provider
  regExp: External | undefined
}

const rank = (rule: Rule) => (rule.kind === 'type' ? 0 : rule.kind === 'unevaluated' ? 2 : 1)

/** What one combination of dynamic anchors counts as against `limits.subschemas`: each reads a schema anew. */
const SCOPE_WEIGHT = 30

/** Turns sites into schemas. It works from a list, not by recursion: chains of references can be very long. */
export class Reader {
  readonly schemas: Schema[] = []
  /** The dynamic anchors that some reference asked for. */
  readonly dynamicNames = new Set<string>()
  /** Warnings that are given once for a whole schema. */
  readonly warned = new Set<string>()
  /** What each unknown keyword may misspell. */
  readonly hints = new Map<string, string>()
  readonly #pending: Reading[] = []
  #scopes = 0

  constructor(
    readonly registry: Registry,
    readonly extensions: Extensions,
  ) {}

  /** The schema at a site. Its rules are there after `finish`. `hops` references in a row led to it. */
  schemaAt(site: Site, outer: DynamicScope, hops = 0): Schema {
    const scope = outer.enter(site.resource)
    return cached(scope.schemas, site, () => {
      const { subschemas } = this.registry.limits
      const id = this.schemas.length
      if (scope.schemas.size === 0 && scope.bindings.size > 0) this.#scopes++
      if (id + this.#scopes * SCOPE_WEIGHT > subschemas)
        fail('limit-exceeded', site.span(), [
          'there are too many subschemas',
          subschemas,
          'subschemas',
        ])
      const schema: Schema = {
        id,
        site,
        rules: [],
        keywords: isObject(site.value) ? site.value : {},
        annotations: [],
      }
      this.schemas.push(schema)
      this.#pending.push(new Reading(this, schema, scope, hops))
      return schema
    })
  }

  finish(): void {
    for (const reading of this.#pending) this.#read(reading)
    this.#pending.length = 0
  }

  #read(reading: Reading): void {
    const { site, keywords, rules } = reading.schema
    if (site.value === false) reading.add({ kind: 'never', keyword: holdingKeyword(site) })
    else if (site.value !== true && site.value !== keywords)
      fail('invalid-schema', site.span(), [shown(site.value)])
    const stranger = isObject(site.value) && strangerIn(site.value)
    if (stranger)
      fail('invalid-schema', site.span(), [stranger], 'give JSON, or its text as a string')
    const names = presentKeys(keywords)
    // Up to draft 7, a reference hides its siblings.
    const hides = reading.dialect.version <= 7 && names.includes('$ref')
    for (const name of names) {
      if (!hides || /^(?:\$ref|definitions|\$defs|errorMessage)$/.test(name))
        readKeyword(name, reading)
    }
    reading.schema.default = names.includes('default')
      ? constant(reading, site.at('default'))
      : undefined
    if (rules.some((rule, i) => i > 0 && rank(rule) < rank(rules[i - 1] as Rule)))
      rules.sort((a, b) => rank(a) - rank(b))
  }
}

/** An object such as a buffer, a promise or a URL has no keywords, and so would accept all data. */
function strangerIn(value: object): string | undefined {
  const tag = Object.prototype.toString.call(value).slice('[object '.length, -1)
  if (tag === 'Module')
    return Object.keys(value).join() === 'default'
      ? "a module, with the schema as its 'default'"
      : undefined
  return tag === 'Object' ? undefined : `an instance of ${tag}`
}

function holdingKeyword({ token, parent }: Site): string {
  if (parent?.token === 'properties' || parent?.token === 'patternProperties') return parent.token
  return /^(?:(?:additional|unevaluated)(?:Properties|Items)|items|propertyNames)$/.test(token)
    ? token
    : 'false'
}
