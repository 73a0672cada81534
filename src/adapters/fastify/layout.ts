import type { Choice, Shape, Shapes } from '../../compiler/schema/analyze/shape.js'
import { baseSchemas, type Pattern, type RuleOf, type Schema } from '../../compiler/schema/ir.js'
import { unique } from '../../compiler/shared/collections.js'

export type TypeName = 'null' | 'boolean' | 'integer' | 'number' | 'string' | 'array' | 'object'

export type Branching = Exclude<Choice, { kind: 'dependent' }>

/** A schema without `type` has the first type of which it uses a keyword. */
const IMPLIED_TYPES: [TypeName, RegExp][] = [
  ['object', /^(?:properties|required|dependencies|(?:additional|pattern|min|max)Properties)$/],
  ['array', /^(?:items|contains|(?:additional|min|max|unique)Items)$/],
  ['string', /^(?:pattern|(?:min|max)Length)$/],
  ['number', /^(?:multipleOf|minimum|maximum|exclusiveM(?:in|ax)imum)$/],
]

/**
 * What fast-json-stringify would write for the values of some schemas. It reads a shape otherwise
 * than `stringify` does: required properties come first, an object with no declared properties is
 * written empty, and a type says what to convert to.
 */
export class Layout {
  /** The schemas with their bases: the target of `$ref` before them, and `allOf` after them. */
  readonly parts: Schema[]
  readonly shape: Shape

  constructor(
    readonly shapes: Shapes,
    readonly schemas: Schema[],
    /** The unions and conditions whose branch is already among `schemas`. */
    readonly decided: Branching[] = [],
  ) {
    this.parts = withBases(schemas)
    this.shape = shapes.of(...schemas)
  }

  /** Layouts with the same key write the same text. */
  get key(): string {
    const isAlias = ({ keywords }: Schema) => Object.keys(keywords).join() === '$ref'
    const ids = this.parts.filter((part) => !isAlias(part)).map(({ id }) => id)
    return `${this.decided.length} ${ids}`
  }

  /** The next union or condition to decide. */
  get branching(): Branching | undefined {
    const open = [...this.shape.rulesOf('union'), ...this.shape.rulesOf('if')]
    return open.find((rule) => !this.decided.includes(rule))
  }

  branch(rule: Branching, schema: Schema | undefined): Layout {
    const schemas = schema ? [...this.schemas, schema] : this.schemas
    return new Layout(this.shapes, schemas, [...this.decided, rule])
  }

  /** The values that the parts give a keyword. */
  valuesOf(keyword: string): unknown[] {
    return this.parts.map(({ keywords }) => keywords[keyword]).filter((each) => each !== undefined)
  }

  get isNullable(): boolean {
    const flags = this.valuesOf('nullable')
    return flags.length > 0 && flags.every((flag) => flag === true)
  }

  /** One type converts a value. A list chooses by the value's own type. With none, any will do. */
  get type(): TypeName | TypeName[] | undefined {
    const declared = this.valuesOf('type') as (TypeName | TypeName[])[]
    if (declared.length === 1) return declared[0]
    if (declared.length === 0) {
      const keywords = this.parts.flatMap((part) => Object.keys(part.keywords))
      return IMPLIED_TYPES.find(([, names]) => keywords.some((name) => names.test(name)))?.[0]
    }
    const allows = (types: TypeName | TypeName[], name: TypeName) =>
      [types].flat().some((each) => each === name || (each === 'number' && name === 'integer'))
    const common = unique(declared.flat()).filter((name) =>
      declared.every((types) => allows(types, name)),
    )
    // Where the types contradict each other, the first one counts.
    return common.length > 1 ? common : (common[0] ?? declared[0])
  }

  /** The declared properties, in the order in which they are written. */
  get properties(): string[] {
    const { required } = this.shape
    const names = unique(this.#rules('properties').flatMap(({ named }) => [...named.keys()]))
    // Schemas are merged as objects, and an object lists its integer keys first.
    const ordered = Object.keys(Object.fromEntries(names.map((name) => [name, true])))
    return ordered.sort((a, b) => Number(required.has(b)) - Number(required.has(a)))
  }

  /** Unlike in validation, patterns do not apply to a property that is declared beside them. */
  property(name: string): Layout {
    const schemas = this.#rules('properties').flatMap(({ named, patterns, additional }) => {
      const matched = patterns.find(({ pattern }) => this.shapes.matches(pattern, name))
      return named.get(name) ?? matched?.schema ?? additional ?? []
    })
    return this.#of(schemas)
  }

  get patterns(): [Pattern, Layout][] {
    const all = this.#rules('properties').flatMap(({ patterns }) => patterns)
    return all.map(({ pattern }) => {
      const same = all.filter((other) => other.pattern.text === pattern.text)
      return [pattern, this.#of(same.map(({ schema }) => schema))]
    })
  }

  /** The layout of the properties that are not declared, if they are written at all. */
  get additional(): Layout | undefined {
    const schemas = this.shape.additionalSchemas
    const isClosed = schemas.length === 0 || schemas.some(({ node }) => node.value === false)
    return isClosed ? undefined : this.#of(schemas)
  }

  item(index: number): Layout {
    return this.#of(this.#rules('items').flatMap(({ prefix, rest }) => prefix[index] ?? rest ?? []))
  }

  #of(schemas: Schema[]): Layout {
    return new Layout(this.shapes, schemas)
  }

  #rules<Kind extends 'properties' | 'items'>(kind: Kind): RuleOf<Kind>[] {
    return this.parts.flatMap(({ rules }) =>
      rules.filter((rule): rule is RuleOf<Kind> => rule.kind === kind),
    )
  }
}

function withBases(schemas: Schema[], seen = new Set<Schema>()): Schema[] {
  return schemas.flatMap((schema) => {
    if (seen.has(schema)) return []
    seen.add(schema)
    const bases = (kind: string) =>
      withBases(schema.rules.filter((rule) => rule.kind === kind).flatMap(baseSchemas), seen)
    return [...bases('ref'), schema, ...bases('allOf')]
  })
}
