import { appliesTo, type Rule } from '../../../schema/ir.js'
import { ANY } from '../../../schema/kinds.js'
import type { Translator } from './from-schema.js'
import { kindsFrom } from './kinds-from.js'
import { described } from './members.js'
import { allBut, either, isSingle, OBJECT, rangeAround } from './range.js'
import type { Type } from './type.js'

/** A type that holds every value that the rule rejects. */
export function negationOf(rule: Rule, translator: Translator): Type {
  const { types } = translator
  const objects = (alternatives: Type[]) => types.all([types.of(OBJECT), types.some(alternatives)])
  switch (rule.kind) {
    case 'type':
      return types.of(kindsFrom(ANY & ~rule.kinds))
    case 'enum':
      return types.whenPresent(
        types.of(allBut(either(rule.values.map(rangeAround).filter(isSingle)))),
      )
    case 'required':
      return objects(rule.names.map((name) => translator.lacking(name)))
    case 'properties': {
      if (rule.patterns.length > 0 || rule.additional) return types.of(OBJECT)
      const faulty = Array.from(rule.named, ([name, schema]) =>
        translator.having(name, () => ({
          ...described(types, translator.rejected(schema), true),
          type: translator.rejected(schema),
          isEvaluated: false,
        })),
      )
      return objects(faulty)
    }
    case 'ref':
      return translator.rejected(rule.schema)
    case 'not':
      return translator.accepted(rule.schema)
    case 'allOf':
      return types.some(rule.branches.map((branch) => translator.rejected(branch)))
    case 'union':
      return rule.keyword === 'anyOf'
        ? types.all(rule.branches.map((branch) => translator.rejected(branch)))
        : types.present
    default:
      return types.of(kindsFrom(appliesTo(rule)))
  }
}
