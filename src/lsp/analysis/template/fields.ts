import { Shapes } from '../../../compiler/schema/analyze/shape.js'
import type { Schema } from '../../../compiler/schema/ir.js'
import { groupBy, unique } from '../../../compiler/shared/collections.js'
import { followPath } from '../../../compiler/template/typecheck/follow-path.js'
import { elementOf, namesOf } from '../../../compiler/template/typecheck/types/properties.js'
import {
  objectContentsOf,
  type Type,
  type Types,
} from '../../../compiler/template/typecheck/types/type.js'
import * as kinds from '../../../compiler/template/typecheck/types/value-set.js'
import { annotationsOf } from '../annotations.js'
import type { Completion } from '../document.js'
import type { Sighting } from './sighting.js'

/** A property or a variable that can be named at the cursor. */
export interface Field extends Completion {
  isOptional: boolean
  /** The schemas under `properties` that declare it. */
  schemas: Schema[]
}

/** How many constants, or names of properties, a type's text shows. */
const MAX_SHOWN = 8
/** How many levels of arrays a type's text shows. */
const MAX_DEPTH = 3

/** A property's name, in quotes unless it is a word. */
export const keyText = (name: string): string =>
  /^[\p{L}\p{M}\p{N}_@$]+$/u.test(name) ? name : JSON.stringify(name)

const abridged = (texts: string[]) =>
  texts.length > MAX_SHOWN ? [...texts.slice(0, MAX_SHOWN), '…'] : texts

const constantsOf = ({ values }: Type) =>
  [...values.toggled].filter((value) => kinds.contains(values, value))

/** A short text for a type, in TypeScript's style: `"new" | "old"`, or `{ name, age }[]`. */
function typeText(types: Types, type: Type, depth = 0): string {
  const whole = type.values.kinds & kinds.PRESENT
  const names = [...namesOf(types, type)].map(keyText)
  if (whole === kinds.PRESENT && names.length === 0) return 'unknown'
  const objectText = names.length > 0 ? `{ ${abridged(names).join(', ')} }` : 'object'
  // A schema that declares properties but leaves out `type` means an object.
  if (whole === kinds.PRESENT) return objectText
  const arrayText = () => {
    const item =
      depth < MAX_DEPTH ? typeText(types, elementOf(types, type, kinds.ARRAY), depth + 1) : '…'
    return item.includes(' | ') ? `(${item})[]` : `${item}[]`
  }
  const truth = whole & kinds.BOOLEAN
  const alternatives = [
    whole & kinds.OBJECT && objectText,
    whole & kinds.ARRAY && arrayText(),
    ...abridged(constantsOf(type).map((value) => JSON.stringify(value))),
    whole & kinds.STRING && 'string',
    whole & kinds.NUMBER && (whole & kinds.FRACTION ? 'number' : 'integer'),
    truth && (truth === kinds.BOOLEAN ? 'boolean' : String(truth === kinds.TRUE)),
    whole & kinds.NULL && 'null',
  ]
  return alternatives.filter(Boolean).join(' | ') || 'never'
}

function fieldsOf({ types, holder, variables = new Map() }: Sighting, only?: string): Field[] {
  const field = (label: string, kind: Field['kind'], type: Type, schemas: Schema[]): Field => {
    const detail = typeText(types, type)
    const isOptional =
      !!(type.values.kinds & kinds.ABSENT) && (kind === 'field' || detail !== 'unknown')
    return { label, kind, detail, isOptional, schemas }
  }
  const bound = [...variables]
    .filter(([name]) => only === undefined || name === only)
    .map(([name, flow]) => field(name, 'variable', flow.type, []))
  if (!holder) return bound
  const object = {
    ...holder,
    base: holder.type,
    type: types.all([holder.type, types.of(kinds.OBJECT)]),
  }
  const contents = objectContentsOf(object.type)
  const names = only === undefined ? namesOf(types, object.type) : [only]
  const properties = [...names].flatMap((name) => {
    const { flow, failure } = followPath(types, object, [name])
    const isKnown = failure?.kind !== 'impossible' && failure?.kind !== 'undeclared'
    if (variables.has(name) || !isKnown || contents.length === 0) return []
    return field(
      name,
      'field',
      flow.type,
      contents.flatMap((each) => each.schemaOf?.(name) ?? []),
    )
  })
  return [...bound, ...properties]
}

/** The fields of all the sightings, or the one named `only`, each once. */
export function fieldsIn(sightings: Sighting[], only?: string): Field[] {
  const shapes = new Shapes()
  const byName = groupBy(
    sightings.flatMap((each) => fieldsOf(each, only)),
    ({ label }) => label,
  )
  return [...byName.values()].map((group) => {
    const schemas = unique(group.flatMap((each) => each.schemas)).sort((a, b) => a.id - b.id)
    const describing = [...schemas, ...shapes.of(...schemas).schemas]
    return {
      ...(group[0] as Field),
      detail: unique(group.map(({ detail }) => detail)).join(' | '),
      isOptional: group.some(({ isOptional }) => isOptional),
      schemas,
      ...annotationsOf(describing.map(({ keywords }) => keywords)),
    }
  })
}

/** The strings that the compared value can be. */
export const constantsIn = (sightings: Sighting[]): string[] =>
  unique(sightings.flatMap(({ compared }) => (compared ? constantsOf(compared.type) : []))).filter(
    (value) => typeof value === 'string',
  )
