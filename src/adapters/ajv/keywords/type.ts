import { ANY, ARRAY, type Kinds, NULL, OBJECT } from '../../../compiler/schema/kinds.js'
import type { JsonObject } from '../../../runtime/values.js'
import { conversionTo, isUnwrapped } from '../coerce.js'
import { toTypes } from '../keyword-table.js'
import { outlined } from '../outline.js'
import { kindReader, kindsOf, type Site } from '../site.js'
import type { JSONType } from '../types.js'
import type { Step } from '../walk.js'

/** The types that `type` and `nullable` allow. With neither keyword, the list is empty. */
export function typesOf({ type, nullable }: JsonObject): JSONType[] {
  const types = toTypes(type)
  if (types.includes('null')) {
    if (nullable === false) throw new Error('type: null contradicts nullable: false')
    return types
  }
  if (types.length === 0 && nullable !== undefined)
    throw new Error('"nullable" cannot be used without "type"')
  return nullable === true ? [...types, 'null'] : types
}

/**
 * The kinds of item that `coerceTypes: 'array'` takes out of an array as they are. Where several
 * types are allowed, Ajv asks the item to be of them all, so such an item must be convertible.
 */
function kindsTakenFromArray(types: JSONType[]): Kinds {
  const isContainer = types.includes('array') && types.includes('object')
  const start = isContainer ? ANY & ~(ARRAY | OBJECT | (types.includes('null') ? NULL : 0)) : ANY
  return types
    .filter((type) => !(isContainer && /^(?:array|object|null)$/.test(type)))
    .filter((type) => type !== 'integer' || !types.includes('number'))
    .reduce((kinds, type) => kinds & kindsOf([type]), start)
}

export function planType(site: Site, types: JSONType[]): { step: Step; converts: boolean } {
  const { options } = site
  const [kinds, kindOf] = [kindsOf(types), kindReader(options)]
  site.define({ kind: 'type', kinds, names: types })
  const shown = Array.isArray(site.value) ? types : site.value
  const message = `must be ${shown}`
  const convert = conversionTo(types, options)
  const itemKinds = kindsTakenFromArray(types)
  const step: Step = (place, walk) => {
    if (kindOf(place.value) & kinds) return undefined
    if (convert) {
      const isItem = isUnwrapped(place.value, options)
      if (isItem) place.value = (place.value as unknown[])[0]
      const converted =
        isItem && kindOf(place.value) & itemKinds ? place.value : convert(place.value)
      if (converted !== undefined) return void place.replace(converted)
    }
    return site.report(place, walk, { type: shown }, message)
  }
  const wording = [{ type: shown }, message] as const
  return {
    step: outlined({ kind: 'type', site, kinds, convert, wording }, step),
    converts: convert !== undefined,
  }
}
