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

/** A type that is nested more deeply than this gets a declaration of its own. */
const MAX_NESTING = 8

/** Every object inherits these names, so TypeScript never types them as `undefined`. */
const INHERITED =
  /^(?:constructor|toString|toLocaleString|valueOf|hasOwnProperty|isPrototypeOf|propertyIsEnumerable)$/
const inherits = ({ name, required }: Field) => !required && INHERITED.test(name)
const FUNCTION: Written = { text: 'globalThis.Function' }

interface PrintContext {
  /** The declaration that is being written. */
  owner: string
  /** The name to use if the type here needs a declaration. */
  hint: string
  nesting: number
  /** The type is in an intersection in which another part already admits other properties. */
  joined?: boolean
  /**
   * The type is an optional or a rest item of a tuple. TypeScript resolves arrays there eagerly, so
   * they must not be recursive.
   */
  eager?: boolean
}

const inside = ({ owner, nesting }: PrintContext, hint: string): PrintContext => ({
  owner,
  hint,
  nesting: nesting + 1,
})

export class TypePrinter {
  readonly #declared = new Map<Type, string>()

  constructor(
    readonly usage: Usage,
    readonly names: TypeNames,
    exactNames: ReadonlyMap<Type, string> = new Map(),
  ) {
    for (const type of usage.declared)
      this.#declared.set(type, exactNames.get(type) ?? names.fresh(type.hint))
  }

  nameOf(type: Type): string {
    return this.#declared.get(type) as string
  }

  /** The text of a type, for use outside the declarations. */
  inline(type: Type, hint: string): string {
    return this.#write(type, { owner: '', hint, nesting: 0 }).text.trimStart()
  }

  /** Writing one declaration can add others, which the loop then reaches. */
  declarations(): string {
    const written: string[] = []
    for (const [type, name] of this.#declared) {
      const comment = type.kind === 'named' && type.schema ? documentation([type.schema], name) : ''
      written.push(comment + this.#declaration(name, type))
    }
    return `${written.join('\n\n')}\n`
  }

  #declaration(name: string, declared: Type): string {
    const context = { owner: name, hint: name, nesting: 0 }
    const type = declared.kind === 'named' ? visible(declared.type) : declared
    const isOwn = type === declared || !this.usage.isShared(type)
    if (isOwn && type.kind === 'object')
      return `export interface ${name} ${braces(this.#signatures(type, context), false)}`
    return `${introduced(`export type ${name} =`, isOwn ? this.#spell(type, context) : this.#write(type, context))};`
  }

  #write(used: Type, context: PrintContext): Written {
    const type = visible(used)
    const isTooDeep = context.nesting > MAX_NESTING && !this.usage.isSmall(type)
    const couldLoop = context.eager && type.kind === 'array' && this.usage.mayHoldArrays(type)
    if (!this.#declared.has(type) && (isTooDeep || couldLoop || this.usage.isShared(type))) {
      const hint = this.usage.hints.get(type) ?? context.hint
      this.#declared.set(type, this.names.fresh(hint, `${context.owner} ${hint}`))
    }
    const name = this.#declared.get(type)
    return name ? { text: name } : this.#spell(type, context)
  }

  #spell(type: Type, context: PrintContext): Written {
    if (isScalar(type)) return { text: type.text, operator: type === WIDE_NUMBER ? '|' : undefined }
    if (type.kind === 'named') return { text: this.nameOf(type) }
    if (type.kind === 'object') return { text: braces(this.#signatures(type, context), true) }
    if (type.kind === 'array') return { text: this.#array(type, context) }
    const write = (part: Type, index: number) => {
      const joined =
        context.joined || (type.kind === 'intersection' && (index > 0 || type.requires))
      return this.#write(part, { ...context, nesting: context.nesting + 1, joined })
    }
    return (type.kind === 'union' ? anyOf : allOf)(type.parts.map(write))
  }

  #signatures(type: ObjectType, context: PrintContext): string[] {
    const { fields, rest } = this.usage.layout(type)
    const properties = fields.map((field) => {
      const written = this.#write(field.type, inside(context, field.name))
      const head = `${documentation(field.schemas, field.name)}${propertyKey(field.name)}${field.required ? '' : '?'}:`
      return introduced(
        head,
        inherits(field) && field.type !== UNKNOWN ? anyOf([written, FUNCTION]) : written,
      )
    })
    const { index } = type
    // TypeScript rejects an object that shares no property with an all-optional type.
    const isWeak = fields.length === 0 || !(context.joined || type.requires)
    const others = isWeak ? ['[key: string]: unknown'] : []
    if (!index || !rest) return [...properties, ...others]
    if (rest.kinds === NONE && fields.length > 0) return properties
    const covered = rest === UNKNOWN ? [] : fields.filter(({ name }) => covers(index, name))
    const value = anyOf([
      this.#write(rest, inside(context, `${context.hint} value`)),
      ...(covered.some(inherits) ? [FUNCTION] : []),
      ...(covered.some(({ required }) => !required) ? [{ text: 'undefined' }] : []),
    ])
    return [
      ...properties,
      introduced(`[key: ${index.prefixes.map(startingWith).join(' | ')}]:`, value),
      ...(index.isOpen ? others : []),
    ]
  }

  #array(type: ArrayType, context: PrintContext): string {
    const { fields, rest = UNKNOWN } = this.usage.layout(type)
    const write = (item: Type, eager: boolean) =>
      this.#write(item, { ...inside(context, `${context.hint} item`), eager })
    const items = fields.map(({ type, required }) =>
      required ? write(type, false).text.trimStart() : `${operand(write(type, true))}?`,
    )
    if (rest.kinds === NONE) return brackets(items)
    const list = `${operand(write(rest, items.length > 0))}[]`
    return items.length > 0 ? brackets([...items, `...${list}`]) : list
  }
}
