import { escapeToken } from '../../../json/pointer.js'
import { uriFragment } from '../../../runtime/schema/errors.js'
import type { Assertion, RuleOf } from '../ir.js'

const RELATIONS = { '<': 'less than', '<=': 'at most', '>': 'greater than', '>=': 'at least' }

type MessageHelper =
  'wrongNumber' | 'wrongSize' | 'wrongPattern' | 'wrongFormat' | 'notConst' | 'notInEnum'

/** Returns the helper that builds a rule's error, and the arguments that follow the value. */
export function errorDetails(
  rule: Exclude<Assertion, { kind: 'unique' | 'custom' }> | RuleOf<'enum'>,
): [MessageHelper, ...unknown[]] {
  switch (rule.kind) {
    case 'bound':
      return ['wrongNumber', rule.keyword, RELATIONS[rule.operator], rule.limit]
    case 'multipleOf':
      return ['wrongNumber', rule.keyword, 'a multiple of', rule.divisor]
    case 'size':
      return ['wrongSize', rule.keyword, rule.limit]
    case 'pattern':
      return ['wrongPattern', rule.pattern.text]
    case 'format':
    case 'content':
      return ['wrongFormat', rule.keyword, rule.name]
    case 'enum':
      return rule.keyword === 'const' ? ['notConst', rule.values[0]] : ['notInEnum', rule.values]
  }
}

/** Returns the names in `not: { required: [...] }`, if the `not` says nothing else. */
export function forbiddenNames({ schema }: RuleOf<'not'>): string[] | undefined {
  const [rule, ...others] = schema.rules.filter(({ kind }) => kind !== 'type')
  const isPlain = rule?.kind === 'required' && rule.trigger === undefined && others.length === 0
  return isPlain && rule.names.length > 0 ? rule.names : undefined
}

/** The path to the subschema at `keyword`/`name`, as a JSON Pointer and as a URI fragment. */
export function pathTo(keyword: string, name: string): [path: string, fragment: string] {
  const path = `/${keyword}/${escapeToken(name)}`
  return [path, uriFragment(path)]
}
