import type { Schema } from '../../../schema/ir.js'
import { cached, unique } from '../../../shared/collections.js'
import { Budget } from '../budget.js'
import {
  ABSENT,
  intersectAll,
  type Kinds,
  keyOf,
  OBJECT,
  PRESENT,
  unionOf,
  type ValueSet,
  valueSet,
} from './value-set.js'

// A type includes every value that can occur, and perhaps more. So an operation that fails for the
// whole type fails in every render.
//
// Intersections of unions are never multiplied out. Each query goes to the parts, and their answers
// are combined.

// A type's precision is `EXACT`, or a set of the bits below.
export const EXACT = 0
/** No test can tell which alternative applies, so a property that only some have may be present. */
export const MIXED = 1
/** The type includes values that nothing describes. */
export const UNKNOWN = 2
/**
 * Some alternatives declare this type, while an open one allows anything. A mismatch is therefore
 * only a warning.
 */
export const PRESUMED = 4

/**
 * What a type says about one property or item, assuming that the value is an object or an array.
 */
export interface Property {
  /** It includes `ABSENT` unless the property is required. */
  type: Type
  /** Its type in the alternatives that declare it. */
  declared?: Type
  /** Every alternative declares it or forbids it. */
  isCovered?: boolean
  /** It is mentioned by its name, and not only by a pattern. */
  isNamed?: boolean
  /** It counts as evaluated, so `unevaluated` does not apply. */
  isEvaluated?: boolean
  /** Its type unless another part of an intersection evaluates it. */
  unevaluated?: Type
}

/** A constraint on the properties of objects, or on the items of arrays. */
export interface Contents {
  kind: 'contents'
  of: Kinds
  /** Without a key, the answer covers every property or item. */
  property(key: string | undefined): Property
  /** The properties that it declares. */
  names?(): Iterable<string>
  /** The schema that declares a property, for an editor to show. */
  schemaOf?(key: string): Schema | undefined
  /** The properties that it treats specially. */
  mentions?(): Iterable<string>
  /** A text that is equal for constraints that treat all other properties alike. */
  otherKeys?(): string
  /** The items of an array literal. */
  items?: readonly Type[]
  /** The properties of an object that the template builds. They hide the properties of `under`. */
  record?: { properties: ReadonlyMap<string, Type>; under: Type | undefined }
}

/** Whether the type is precise enough to warn about its optional properties. */
export const isDefinite = ({ precision }: Type): boolean => !(precision & (MIXED | UNKNOWN))

export interface Traits {
  precision: number
  /** It comes from the schema, and not only from the template's literals. */
  isDeclared: boolean
}

export interface Type extends Traits {
  id: number
  values: ValueSet
  depth: number
  form: { kind: 'values' } | { kind: 'all' | 'some'; parts: Type[] } | Contents
}

/** Queries recurse into types, so a deeper type becomes unknown. */
export const MAX_DEPTH = 200

/** A union, an intersection or a list of constants is long if it has more parts than this. */
export const MAX_SHORT = 64

/** How many parts of long types one compilation may visit to narrow them. */
const NARROWING_BUDGET = 100_000

/** Creates and interns the types of one compilation, so that queries about them can be cached. */
export class Types {
  readonly #types = new Map<string | number, Type>()
  readonly #answers = new Map<string, unknown>()
  readonly #properties = new Map<number, Map<string | undefined, Property>>()
  #count = 0
  readonly narrowingBudget = new Budget(NARROWING_BUDGET, MAX_SHORT)

  readonly never = this.of(0)
  readonly absent = this.of(ABSENT)
  readonly present = this.of(PRESENT)
  readonly any = this.of(PRESENT | ABSENT)
  readonly unknown = this.of(PRESENT | ABSENT, { precision: UNKNOWN })

  of(
    given: ValueSet | Kinds,
    { precision = EXACT, isDeclared = false }: Partial<Traits> = {},
  ): Type {
    const values = typeof given === 'number' ? valueSet(given) : given
    const traits = precision * 2 + +isDeclared
    const key = values.toggled.size > 0 ? `${traits} ${keyOf(values)}` : values.kinds * 16 + traits
    return cached(this.#types, key, () =>
      this.#make({ kind: 'values' }, values, { precision, isDeclared }, 0),
    )
  }

  contents(form: Omit<Contents, 'kind'>, kinds: Kinds = PRESENT, under?: Type): Type {
    const traits = { precision: under?.precision ?? EXACT, isDeclared: under?.isDeclared ?? false }
    return this.#make(
      { kind: 'contents', ...form },
      valueSet(kinds),
      traits,
      (under?.depth ?? 0) + 1,
    )
  }

  all(parts: Type[], precision = EXACT): Type {
    return this.#combine('all', parts, precision, intersectAll, this.any)
  }

  some(parts: Type[], precision = EXACT): Type {
    const possible = parts.filter(({ values }) => values.possible)
    return this.#combine('some', possible, precision, unionOf, this.never)
  }

  /** A union whose alternative depends on the path that control took through the template. */
  mixed(parts: Type[]): Type {
    const distinct = unique(parts).filter(({ values }) => values.possible)
    if (distinct.includes(this.unknown)) return this.unknown
    return this.some(
      distinct,
      distinct.filter(({ values }) => values.possible & PRESENT).length > 1 ? MIXED : EXACT,
    )
  }

  orAbsent(type: Type): Type {
    return type.values.kinds & ABSENT ? type : this.some([type, this.absent])
  }

  whenPresent(type: Type): Type {
    return type.values.kinds & ABSENT ? this.all([type, this.present]) : type
  }

  /** The cache for queries about a type's properties, or about its items. */
  propertiesOf({ id }: Type, of: Kinds): Map<string | undefined, Property> {
    return cached(this.#properties, of & OBJECT ? id : ~id, () => new Map())
  }

  memoize<T>(question: string, answer: () => T): T {
    return cached(this.#answers, question, answer) as T
  }

  #combine(
    kind: 'all' | 'some',
    types: Type[],
    least: number,
    merge: typeof unionOf,
    neutral: Type,
  ): Type {
    const given = unique(types).filter((type) => type !== neutral)
    const [first = neutral] = given
    if (given.length <= 1 && !(least & ~first.precision)) return first
    const create = () => this.#flatten(kind, given, least, merge, neutral)
    // The same few types are combined again and again, and any of them may be long.
    if (given.length > 2) return create()
    return cached(this.#types, `${kind}${least}:${first.id},${given[1]?.id}`, create)
  }

  #flatten(
    kind: 'all' | 'some',
    given: Type[],
    least: number,
    merge: typeof unionOf,
    neutral: Type,
  ): Type {
    const precision = given.reduce((all, part) => all | part.precision, least)
    const traits = { precision, isDeclared: given.some((part) => part.isDeclared) }
    const flat = unique(
      given.flatMap((part) => (part.form.kind === kind ? part.form.parts : [part])),
    )
    const flatValues = merge(
      flat.filter(({ form }) => form.kind === 'values').map(({ values }) => values),
    )
    const parts = flat.filter(({ form }) => form.kind !== 'values').sort((a, b) => a.id - b.id)
    if (parts.length === 0) return flatValues.possible ? this.of(flatValues, traits) : this.never
    const rest = this.of(flatValues)
    if (rest !== neutral) parts.push(rest)
    return cached(
      this.#types,
      `${kind}${precision}${+traits.isDeclared} ${parts.map(({ id }) => id)}`,
      () => {
        const values = merge(parts.map((part) => part.values))
        const depth = 1 + parts.reduce((most, part) => Math.max(most, part.depth), 0)
        return values.possible ? this.#make({ kind, parts }, values, traits, depth) : this.never
      },
    )
  }

  #make(form: Type['form'], values: ValueSet, traits: Traits, depth: number): Type {
    return depth > MAX_DEPTH
      ? this.of(values, { precision: UNKNOWN })
      : { id: this.#count++, form, values, depth, ...traits }
  }
}

/** All the constraints on properties that the type's objects may be under. */
export function objectContentsOf(type: Type): Contents[] {
  const found: Contents[] = []
  const reached = new Set([type])
  for (const { form, values } of reached) {
    if (form.kind === 'values' || !(values.possible & OBJECT)) continue
    if (form.kind === 'contents') found.push(form)
    else for (const part of form.parts) reached.add(part)
  }
  return found
}
