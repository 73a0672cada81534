import type { TypeNames } from '../../../codegen/type-names.js'
import { propertyKey, startingWith } from '../../../codegen/type-text.js'
import { NONE } from '../../kinds.js'
import { documentation } from './docs.js'
import type { Field } from './layout.js'
import { covers } from './objects.js'
import { allOf, anyOf, braces, brackets, introduced, operand, type Written } from './syntax.js'
import {
  type ArrayType,
  isScalar,
  type ObjectType,
  type Type,
  UNKNOWN,
  WIDE_NUMBER,
} from './type.js'
import { type Usage, visible } from './usage.js'

/** A type that would stand deeper in a declaration gets its own. */
const MAX_NESTING = 8

/** TypeScript finds these on every object, so where the member is absent its type is still not `undefined`. */
const INHERITED =
  /^(?:constructor|toString|toLocaleString|valueOf|hasOwnProperty|isPrototypeOf|propertyIsEnumerable)$/
const inherits = ({ name, required }: Field) => !required && INHERITED.test(name)
const FUNCTION: Written = { text: 'globalThis.Function' }

interface Place {
  /** The declaration that is being written. */
  owner: string
  /** What to call a type that stands here. */
  hint: string
  nesting: number
  /** It is in an intersection that another part keeps open to other members. */
  joined?: boolean
  /** It is an optional or a rest item of a tuple. TypeScript resolves arrays there at once, so none may lead back. */
  eager?: boolean
}

const inside = ({ owner, nesting }: Place, hint: string): Place => ({
  owner,
  hint,
  nesting: nesting + 1,
})

export class TypePrinter {
  readonly #declared = new Map<Type, string>()

  constructor(
    readonly usage: Usage,
    readonly names: TypeNames,
  ) {
    for (const type of usage.declared) this.#declared.set(type, names.fresh(type.hint))
  }

  nameOf(type: Type): string {
    return this.#declared.get(type) as string
  }

  /** Writing one declaration can add others, which the loop then reaches. */
  declarations(): string[] {
    const written: string[] = []
    for (const [type, name] of this.#declared) {
      const comment = type.kind === 'named' && type.schema ? documentation([type.schema], name) : ''
      written.push(comment + this.#declaration(name, type))
    }
    return written
  }

  #declaration(name: string, declared: Type): string {
    const place = { owner: name, hint: name, nesting: 0 }
    const type = declared.kind === 'named' ? visible(declared.type) : declared
    const isOwn = type === declared || !this.usage.isShared(type)
    if (isOwn && type.kind === 'object')
      return `export interface ${name} ${braces(this.#members(type, place), false)}`
    return `${introduced(`export type ${name} =`, isOwn ? this.#spell(type, place) : this.#write(type, place))};`
  }

  #write(used: Type, place: Place): Written {
    const type = visible(used)
    const isTooDeep = place.nesting > MAX_NESTING && !this.usage.isSmall(type)
    const couldLoop = place.eager && type.kind === 'array' && this.usage.mayHoldArrays(type)
    if (!this.#declared.has(type) && (isTooDeep || couldLoop || this.usage.isShared(type))) {
      const hint = this.usage.hints.get(type) ?? place.hint
      this.#declared.set(type, this.names.fresh(hint, `${place.owner} ${hint}`))
    }
    const name = this.#declared.get(type)
    return name ? { text: name } : this.#spell(type, place)
  }

  #spell(type: Type, place: Place): Written {
    if (isScalar(type)) return { text: type.text, operator: type === WIDE_NUMBER ? '|' : undefined }
    if (type.kind === 'named') return { text: this.nameOf(type) }
    if (type.kind === 'object') return { text: braces(this.#members(type, place), true) }
    if (type.kind === 'array') return { text: this.#array(type, place) }
    const write = (part: Type, index: number) => {
      const joined = place.joined || (type.kind === 'intersection' && (index > 0 || type.requires))
      return this.#write(part, { ...place, nesting: place.nesting + 1, joined })
    }
    return (type.kind === 'union' ? anyOf : allOf)(type.parts.map(write))
  }

  #members(type: ObjectType, place: Place): string[] {
    const { fields, rest } = this.usage.layout(type)
    const members = fields.map((field) => {
      const written = this.#write(field.type, inside(place, field.name))
      const head = `${documentation(field.schemas, field.name)}${propertyKey(field.name)}${field.required ? '' : '?'}:`
      return introduced(
        head,
        inherits(field) && field.type !== UNKNOWN ? anyOf([written, FUNCTION]) : written,
      )
    })
    const { index } = type
    if (!index || !rest) {
      // TypeScript rejects an object that shares no member with a type whose members are all optional.
      const isWeak = fields.length === 0 || !(place.joined || type.requires)
      return isWeak ? [...members, '[key: string]: unknown'] : members
    }
    if (rest.kinds === NONE && fields.length > 0) return members
    const covered = rest === UNKNOWN ? [] : fields.filter(({ name }) => covers(index, name))
    const value = anyOf([
      this.#write(rest, inside(place, `${place.hint} value`)),
      ...(covered.some(inherits) ? [FUNCTION] : []),
      ...(covered.some(({ required }) => !required) ? [{ text: 'undefined' }] : []),
    ])
    return [
      ...members,
      introduced(`[key: ${index.prefixes.map(startingWith).join(' | ')}]:`, value),
    ]
  }

  #array(type: ArrayType, place: Place): string {
    const { fields, rest = UNKNOWN } = this.usage.layout(type)
    const write = (item: Type, eager: boolean) =>
      this.#write(item, { ...inside(place, `${place.hint} item`), eager })
    const items = fields.map(({ type, required }) =>
      required ? write(type, false).text.trimStart() : `${operand(write(type, true))}?`,
    )
    if (rest.kinds === NONE) return brackets(items)
    const list = `${operand(write(rest, items.length > 0))}[]`
    return items.length > 0 ? brackets([...items, `...${list}`]) : list
  }
}
