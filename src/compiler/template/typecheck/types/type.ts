import { cached, unique } from '../../../shared/collections.js'
import {
  ABSENT,
  common,
  either,
  type Kinds,
  keyOf,
  OBJECT,
  PRESENT,
  type Range,
  rangeOf,
} from './range.js'

// A type holds every value that can occur, and perhaps more, so what fails for all of a type fails in every render.
// Intersections of unions are never multiplied out: each question is put to the parts, and the answers are combined.

// The doubts about a type, as bits of a set.
export const SURE = 0
/** Which alternative it is depends on something that no test narrows, so a member of only some may well be there. */
export const MIXED = 1
/** It may be a value that nothing describes. */
export const UNTOLD = 2
/** It is what some alternatives declare, while an open one allows anything. A fault is then only likely. */
export const PRESUMED = 4

/** What a type says of one member or item, given that the value is an object or an array. */
export interface Member {
  /** Holds `ABSENT` unless the member is required. */
  type: Type
  /** What the alternatives that describe it say. */
  declared?: Type
  /** Every alternative describes it or forbids it. */
  isCovered?: boolean
  /** It is mentioned by its name, and not only by a pattern. */
  isNamed?: boolean
  /** It is allowed, so that `leftOver` does not apply to it. */
  isEvaluated?: boolean
  /** What it must be unless another part of an intersection evaluates it. */
  leftOver?: Type
}

/** A constraint on what is inside objects, or inside arrays. */
export interface Contents {
  kind: 'contents'
  of: Kinds
  /** With no key, any member or item. */
  member(key: string | undefined): Member
  names?(): Iterable<string>
  /** Of an array that the template makes. */
  items?: readonly Type[]
  /** Of an object that the template makes: its members, over those of `under`. */
  record?: { members: ReadonlyMap<string, Type>; under: Type | undefined }
}

/** Whether what the type leaves optional is worth a warning. */
export const isDefinite = ({ doubt }: Type): boolean => !(doubt & (MIXED | UNTOLD))

export interface Traits {
  doubt: number
  /** It comes from the schema, and not only from the template's literals. */
  isDeclared: boolean
}

export interface Type extends Traits {
  id: number
  range: Range
  depth: number
  form: { kind: 'range' } | { kind: 'all' | 'some'; parts: Type[] } | Contents
}

/** Types are taken apart by recursion. */
export const MAX_DEPTH = 200

/** Makes the types of one compilation. Equal ones are identical, so that answers about them can be kept. */
export class Types {
  readonly #types = new Map<string | number, Type>()
  readonly #answers = new Map<string, unknown>()
  readonly #members = new Map<number, Map<string | undefined, Member>>()
  #count = 0

  readonly never = this.of(0)
  readonly absent = this.of(ABSENT)
  readonly present = this.of(PRESENT)
  readonly any = this.of(PRESENT | ABSENT)
  readonly unknown = this.of(PRESENT | ABSENT, { doubt: UNTOLD })

  of(values: Range | Kinds, { doubt = SURE, isDeclared = false }: Partial<Traits> = {}): Type {
    const range = typeof values === 'number' ? rangeOf(values) : values
    const traits = doubt * 2 + +isDeclared
    const key = range.toggled.size > 0 ? `${traits} ${keyOf(range)}` : range.kinds * 16 + traits
    return cached(this.#types, key, () =>
      this.#make({ kind: 'range' }, range, { doubt, isDeclared }, 0),
    )
  }

  contents(form: Omit<Contents, 'kind'>, kinds: Kinds = PRESENT, under?: Type): Type {
    const traits = { doubt: under?.doubt ?? SURE, isDeclared: under?.isDeclared ?? false }
    return this.#make(
      { kind: 'contents', ...form },
      rangeOf(kinds),
      traits,
      (under?.depth ?? 0) + 1,
    )
  }

  all(parts: Type[], doubt = SURE): Type {
    return this.#combine('all', parts, doubt, common, this.any)
  }

  some(parts: Type[], doubt = SURE): Type {
    const possible = parts.filter(({ range }) => range.possible)
    return this.#combine('some', possible, doubt, either, this.never)
  }

  /** One of the types, as the way through the template decides. */
  mixed(parts: Type[]): Type {
    const distinct = unique(parts).filter(({ range }) => range.possible)
    if (distinct.includes(this.unknown)) return this.unknown
    return this.some(
      distinct,
      distinct.filter(({ range }) => range.possible & PRESENT).length > 1 ? MIXED : SURE,
    )
  }

  orAbsent(type: Type): Type {
    return type.range.kinds & ABSENT ? type : this.some([type, this.absent])
  }

  whenPresent(type: Type): Type {
    return type.range.kinds & ABSENT ? this.all([type, this.present]) : type
  }

  /** Where what is found out about the members or the items of a type is kept. */
  membersOf({ id }: Type, of: Kinds): Map<string | undefined, Member> {
    return cached(this.#members, of & OBJECT ? id : ~id, () => new Map())
  }

  remember<T>(question: string, answer: () => T): T {
    return cached(this.#answers, question, answer) as T
  }

  #combine(
    kind: 'all' | 'some',
    types: Type[],
    least: number,
    merge: typeof either,
    neutral: Type,
  ): Type {
    const given = unique(types).filter((type) => type !== neutral)
    const [first = neutral] = given
    if (given.length <= 1 && !(least & ~first.doubt)) return first
    const doubt = given.reduce((all, part) => all | part.doubt, least)
    const traits = { doubt, isDeclared: given.some((part) => part.isDeclared) }
    const flat = unique(
      given.flatMap((part) => (part.form.kind === kind ? part.form.parts : [part])),
    )
    const plain = merge(flat.filter(({ form }) => form.kind === 'range').map(({ range }) => range))
    const parts = flat.filter(({ form }) => form.kind !== 'range').sort((a, b) => a.id - b.id)
    if (parts.length === 0) return plain.possible ? this.of(plain, traits) : this.never
    const rest = this.of(plain)
    if (rest !== neutral) parts.push(rest)
    return cached(
      this.#types,
      `${kind}${doubt}${+traits.isDeclared} ${parts.map(({ id }) => id)}`,
      () => {
        const range = merge(parts.map((part) => part.range))
        const depth = 1 + parts.reduce((most, part) => Math.max(most, part.depth), 0)
        return range.possible ? this.#make({ kind, parts }, range, traits, depth) : this.never
      },
    )
  }

  #make(form: Type['form'], range: Range, traits: Traits, depth: number): Type {
    return depth > MAX_DEPTH
      ? this.of(range, { doubt: UNTOLD })
      : { id: this.#count++, form, range, depth, ...traits }
  }
}
