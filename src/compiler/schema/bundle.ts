import { stringifyJson } from '../../json/stringify.js'
import type { JsonObject } from '../../runtime/values.js'
import { cached, unique } from '../shared/collections.js'
import type { Rule, Schema } from './ir.js'
import { NULL } from './kinds.js'
import { standardKeyword } from './parse/keywords/index.js'

type Entry = [keyword: string, value: unknown]

const BOUNDS = {
  '<': 'exclusiveMaximum',
  '<=': 'maximum',
  '>': 'exclusiveMinimum',
  '>=': 'minimum',
}

/** A deeper subschema becomes a definition, so that printing cannot exhaust the stack. */
const MAX_INLINE_DEPTH = 100

/** A keyword that had no effect in the schema's own dialect must not gain one. */
const onlyAnnotates = (name: string) => {
  const keyword = standardKeyword(name)
  return !keyword || keyword.annotates
}

/**
 * Prints the IR as one document of draft 2020-12, whichever drafts and files it was read from.
 * Every reference is `#` or points into the root's `$defs`.
 *
 *   { items: [{ $ref: 'pet.json' }] }   →   { prefixItems: [{ $ref: '#/$defs/pet' }], $defs: … }
 */
export function bundleSchema(root: Schema): string {
  const bundler = new Bundler(root)
  const printed = bundler.print(root)
  const document = printed === true ? {} : printed === false ? { not: {} } : printed
  // Printing one definition may add more, and the loop then reaches those too.
  const definitions: Entry[] = []
  for (const [schema, name] of bundler.names) definitions.push([name, bundler.print(schema)])
  if (definitions.length > 0) document.$defs = Object.fromEntries(definitions)
  return stringifyJson(document)
}

class Bundler {
  readonly names = new Map<Schema, string>()
  readonly #taken = new Set<string>()
  #depth = 0

  constructor(readonly root: Schema) {}

  readonly print = (schema: Schema): JsonObject | boolean => {
    const { rules, keywords, annotations } = schema
    if (rules.some(({ kind }) => kind === 'never')) return false
    if (schema.node.value === true) return true
    const printed = new Map<string, unknown>()
    for (const name of annotations) if (onlyAnnotates(name)) printed.set(name, keywords[name])
    if (schema.default !== undefined) printed.set('default', schema.default)
    const repeated: JsonObject[] = []
    for (const [name, value] of rules.flatMap((rule) => this.#entries(rule))) {
      if (value === undefined) continue
      const earlier = printed.get(name)
      if (earlier && name.startsWith('dependent'))
        printed.set(name, { ...earlier, ...Object(value) })
      else if (earlier && name === '$ref') repeated.push({ $ref: value })
      else printed.set(name, value)
    }
    if (repeated.length > 0) printed.set('allOf', [printed.get('allOf') ?? [], repeated].flat())
    const written = Object.keys(keywords).filter((name) => printed.has(name))
    const order = unique([...written, ...printed.keys()])
    return Object.fromEntries(order.map((name) => [name, printed.get(name)]))
  }

  #printInner(schema: Schema): JsonObject | boolean {
    if (this.#depth === MAX_INLINE_DEPTH) return { $ref: this.#reference(schema) }
    this.#depth++
    const printed = this.print(schema)
    this.#depth--
    return printed
  }

  #entries(rule: Rule): Entry[] {
    const print = (schema: Schema) => this.#printInner(schema)
    const optional = (schema: Schema | undefined) => schema && print(schema)
    const table = (entries: [string, Schema][]) =>
      entries.length > 0
        ? Object.fromEntries(entries.map(([key, schema]) => [key, print(schema)]))
        : undefined
    switch (rule.kind) {
      case 'never':
        return [['not', {}]]
      case 'type': {
        const isNullable = rule.kinds & NULL && !rule.names.includes('null')
        return [['type', isNullable ? [rule.names, 'null'].flat() : rule.names]]
      }
      case 'enum':
        return [[rule.keyword, rule.keyword === 'const' ? rule.values[0] : rule.values]]
      case 'bound':
        return [[BOUNDS[rule.operator], rule.limit]]
      case 'multipleOf':
        return [['multipleOf', rule.divisor]]
      case 'size':
        return [[rule.keyword, rule.limit]]
      case 'pattern':
        return [['pattern', rule.pattern.text]]
      case 'format':
      case 'content':
        return [[rule.keyword, rule.name]]
      case 'unique':
        return [['uniqueItems', true]]
      case 'custom':
        return [[rule.keyword, rule.argument]]
      case 'required':
        return rule.trigger === undefined
          ? [['required', rule.names]]
          : [['dependentRequired', { [rule.trigger]: rule.names }]]
      case 'dependent':
        return [['dependentSchemas', table([[rule.trigger, rule.schema]])]]
      case 'properties':
        return [
          ['properties', table([...rule.named]) ?? {}],
          ['patternProperties', table(rule.patterns.map((p) => [p.pattern.text, p.schema]))],
          ['additionalProperties', optional(rule.additional)],
        ]
      case 'items':
        return [
          ['prefixItems', rule.prefix.length > 0 ? rule.prefix.map(print) : undefined],
          ['items', optional(rule.rest)],
        ]
      case 'contains':
        return [
          ['contains', print(rule.schema)],
          ['minContains', rule.min === 1 ? undefined : rule.min],
          ['maxContains', rule.max === Infinity ? undefined : rule.max],
        ]
      case 'propertyNames':
      case 'not':
        return [[rule.kind, print(rule.schema)]]
      case 'unevaluated':
        return [[rule.keyword, print(rule.schema)]]
      case 'ref':
        return [['$ref', this.#reference(rule.schema)]]
      case 'allOf':
        return [['allOf', rule.branches.map(print)]]
      case 'union':
        return [[rule.keyword, rule.branches.map(print)]]
      case 'if':
        return [
          ['if', print(rule.test)],
          ['then', optional(rule.consequent)],
          ['else', optional(rule.alternate)],
        ]
    }
  }

  #reference(schema: Schema): string {
    if (schema === this.root) return '#'
    const name = cached(this.names, schema, () => {
      const { parent, token, document } = schema.node
      const hint = parent ? token : document.name.replace(/^.*[\\/]|\..*$/gs, '')
      const stem = hint.replace(/[^\w.-]+/g, '_') || 'schema'
      let free = stem
      for (let i = 2; this.#taken.has(free); i++) free = `${stem}${i}`
      this.#taken.add(free)
      return free
    })
    return `#/$defs/${name}`
  }
}
