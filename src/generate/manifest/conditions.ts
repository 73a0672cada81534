import { equal } from '../../json/equal.js'
import { isJsonObject, type JsonObject } from '../../json/members.js'
import { fingerprint } from '../fingerprint.js'
import type { Condition } from '../plan.js'

/** A step's `condition`, as the manifest has it. */
export type ConditionSpec =
  | { type: 'attribute'; value: JsonObject }
  | { type: 'all' | 'any' | 'none'; value: ConditionSpec[] }

const SYMBOL_LISTS = ['classes', 'enums', 'functions', 'variables', 'fields', 'constructors']

export const conditionOf = (spec: ConditionSpec): Condition => ({
  fingerprint: fingerprint(spec),
  test: (data) => isMet(spec, attributesIn(data)),
})

function isMet(spec: ConditionSpec, symbols: JsonObject[]): boolean {
  const isInnerMet = (inner: ConditionSpec) => isMet(inner, symbols)
  switch (spec.type) {
    case 'attribute':
      return Object.entries(spec.value).every(([name, wanted]) =>
        symbols.some((attributes) => matches(attributes[name], wanted)),
      )
    case 'all':
      return spec.value.every(isInnerMet)
    case 'any':
      return spec.value.some(isInnerMet)
    case 'none':
      return !spec.value.some(isInnerMet)
  }
}

const matches = (found: unknown, wanted: unknown) =>
  equal(wanted, found) || (Array.isArray(found) && found.some((item) => equal(wanted, item)))

/** The `attributes` of each symbol in a file, and of each member of its classes. */
function attributesIn(parent: JsonObject): JsonObject[] {
  return SYMBOL_LISTS.flatMap((name) => parent[name])
    .filter(isJsonObject)
    .flatMap((symbol) => [symbol.attributes, ...attributesIn(symbol)])
    .filter(isJsonObject)
}
