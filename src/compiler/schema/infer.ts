// Infers the type of a schema's data from the type of the schema, for `compileSchema`.
//
// As in the emitted declarations, the type includes every valid value and perhaps more. So any
// keyword that is unknown here, or whose value is not a literal, is simply left out.

/**
 * The type of the values that a schema accepts, or `unknown` where the schema is not a literal.
 * `Entry` and `Draft` are the options of the same names.
 *
 *   InferSchema<{ type: 'array'; items: { enum: ['a', 'b'] } }>   →   ('a' | 'b')[]
 */
export type InferSchema<Schema, Entry extends string = never, Draft extends string = never> =
  IsAny<Schema> extends true
    ? unknown
    : Value<
        [Entry] extends [never]
          ? Schema
          : Target<Entry extends `/${string}` ? `#${Entry}` : Entry, Schema>,
        { root: Schema; dialect: DialectOf<Schema, Draft> }
      >

/** `4` has no `const`. In both `4` and `older`, `$ref` may hide its siblings. */
type Dialect = '2020-12' | 'older' | '4' | 'unknown'

interface Context {
  /** The schema that `#` refers to. */
  root: unknown
  dialect: Dialect
}

type DialectOf<Schema, Draft> = Schema extends { openapi: string } | { swagger: string }
  ? 'unknown'
  : Schema extends { $schema: infer Uri }
    ? Uri extends `http${string}://json-schema.org/draft${infer Version}/schema${string}`
      ? DialectNamed<Version extends '/2020-12' ? '2020-12' : Version extends '-04' ? '4' : '7'>
      : 'unknown'
    : DialectNamed<Draft>

type DialectNamed<Draft> = [Draft] extends ['2020-12']
  ? '2020-12'
  : [Draft] extends ['2020-12' | '2019-09' | '7' | '6']
    ? 'older'
    : [Draft] extends ['4']
      ? '4'
      : 'unknown'

/** The widest type of each kind of value. */
interface Plain {
  object: { [key: string]: unknown }
  array: unknown[]
  string: string
  number: number
  boolean: boolean
  null: null
}

type Kind = keyof Plain

type KindOf<Value> = Value extends readonly unknown[]
  ? 'array'
  : Value extends object
    ? 'object'
    :
        | { [K in Kind]: Value extends Plain[K] ? K : never }[Kind]
        | (Value extends bigint ? 'number' : never)

type IsAny<T> = 0 extends 1 & T ? true : false

/**
 * Its length counts the subschemas that TypeScript is expanding at once. Properties and items are
 * expanded lazily, so they start again from zero, and recursive schemas give recursive types.
 */
type Depth = 0[]
type MaxDepth = 7

/** A schema that allows every kind of value says too little to be useful. */
type Value<Schema, C extends Context, D extends Depth = []> = C['dialect'] extends 'unknown'
  ? unknown
  : IsAny<Schema> extends true
    ? unknown
    : Schema extends unknown
      ? Kind extends Kinds<Schema, C, D>
        ? unknown
        : ValueOfKind<Schema, Kinds<Schema, C, D>, C, D>
      : never

/** Each kind is worked out on its own, so that `string & { … }` never appears. */
type ValueOfKind<Schema, K, C extends Context, D extends Depth> = K extends Kind
  ? Constraint<Schema, K, C, D> extends infer Found
    ? unknown extends Found
      ? Plain[K]
      : K extends 'array'
        ? (Found & Boxed<unknown>)['array']
        : Found
    : never
  : never

/**
 * TypeScript expands an array's item type as soon as a conditional type tests the array, which
 * would never end for a recursive schema. So constraints on arrays stay in a box until the end.
 */
type Boxed<T> = { array: T }

/** A subschema with an `$id` is the root for the references inside it. */
type Enter<Schema, C extends Context> = Schema extends { $id: infer Id }
  ? Id extends `#${string}`
    ? C
    : {
        root: Schema
        dialect: Schema extends { $schema: unknown } ? DialectOf<Schema, never> : C['dialect']
      }
  : C

/** The keywords that count. Before 2019-09, `$ref` hides the others, and draft 4 has no `const`. */
type Keywords<Schema, C extends Context> = C['dialect'] extends '2020-12'
  ? Schema
  : Schema extends { $ref: infer Reference }
    ? { $ref: Reference }
    : C['dialect'] extends '4'
      ? Omit<Schema, 'const'>
      : Schema

/** The schema that a local reference points to, or `true` for any other reference. */
type Target<Reference, Root> = Reference extends '#'
  ? Root
  : Reference extends `#/${infer Pointer}`
    ? Follow<Root, Pointer>
    : true

type Follow<Holder, Pointer> = Pointer extends `${infer Token}/${infer Rest}`
  ? Follow<Child<Holder, Token> extends { $id: string } ? true : Child<Holder, Token>, Rest>
  : Child<Holder, Pointer>

type Child<Holder, Token> = Token extends `${string}${'~' | '%'}${string}`
  ? true
  : Token extends keyof Holder
    ? Holder[Token]
    : true

/** The schemas that always apply to the same value: those of `$ref` and `allOf`. */
type Bases<Schema, C extends Context> = [
  ...(Schema extends { $ref: infer Reference } ? [Target<Reference, C['root']>] : []),
  ...(Schema extends { allOf: infer List extends readonly [unknown, ...unknown[]] } ? List : []),
]

/** The branches of `anyOf` or `oneOf` as a union, or `true` if the keyword is absent. */
type Branches<Schema, Keyword extends string> = Schema extends {
  [_ in Keyword]: readonly (infer Branch)[]
}
  ? Branch
  : true

/** The values of `const` or `enum`. */
type Constants<Schema> = Schema extends { const: infer Constant }
  ? Constant
  : Schema extends { enum: readonly (infer Constant)[] }
    ? Constant
    : unknown

type IsOpaque<Schema, D extends Depth> = D['length'] extends MaxDepth
  ? true
  : IsAny<Schema> extends true
    ? true
    : false

/** The kinds of value that the schema may accept. */
type Kinds<Schema, C extends Context, D extends Depth> =
  IsOpaque<Schema, D> extends true
    ? Kind
    : Schema extends false
      ? never
      : Schema extends object
        ? KindsOfKeywords<Keywords<Schema, C>, Enter<Schema, C>, [...D, 0]> | NullableKind<Schema>
        : Kind

type NullableKind<Schema> = Schema extends { nullable: infer Flag }
  ? true extends Flag
    ? 'null'
    : never
  : never

type KindsOfKeywords<Schema, C extends Context, D extends Depth> = Kind &
  (Schema extends { type: infer Names }
    ? NamedKinds<Names extends readonly unknown[] ? Names[number] : Names>
    : Kind) &
  (unknown extends Constants<Schema> ? Kind : KindOf<Constants<Schema>>) &
  Kinds<Branches<Schema, 'anyOf'>, C, D> &
  Kinds<Branches<Schema, 'oneOf'>, C, D> &
  KindsOfAll<Bases<Schema, C>, C, D>

type NamedKinds<Name> = Name extends Kind ? Name : Name extends 'integer' ? 'number' : Kind

type KindsOfAll<List, C extends Context, D extends Depth, Found = Kind> = List extends [
  infer First,
  ...infer Rest,
]
  ? KindsOfAll<Rest, C, D, Found & Kinds<First, C, D>>
  : Found

/** What the schema demands of values of the kind `K`. It is `unknown` if all of them pass. */
type Constraint<Schema, K extends Kind, C extends Context, D extends Depth> = K extends 'null'
  ? unknown
  : IsOpaque<Schema, D> extends true
    ? unknown
    : Schema extends unknown
      ? K extends Kinds<Schema, C, D>
        ? Schema extends object
          ? ConstraintOfKeywords<Keywords<Schema, C>, K, Enter<Schema, C>, [...D, 0]>
          : unknown
        : never
      : never

type ConstraintOfKeywords<Schema, K extends Kind, C extends Context, D extends Depth> =
  unknown extends Constants<Schema>
    ? ConstraintOfAll<Bases<Schema, C>, K, C, D> &
        (K extends 'object'
          ? ObjectOf<Schema, C>
          : K extends 'array'
            ? ArrayOf<Schema, C, D>
            : unknown) &
        Constraint<Branches<Schema, 'anyOf'>, K, C, D> &
        Constraint<Branches<Schema, 'oneOf'>, K, C, D>
    : ConstantsOfKind<Constants<Schema>, K>

type ConstantsOfKind<Constant, K> = Constant extends unknown
  ? K extends KindOf<Constant>
    ? Constant extends bigint
      ? Constant | number
      : K extends 'array'
        ? Boxed<Writable<Constant>>
        : Writable<Constant>
    : never
  : never

type Writable<T> = T extends object ? { -readonly [K in keyof T]: Writable<T[K]> } : T

/** TypeScript multiplies out an intersection of unions, so only the first two unions count. */
type ConstraintOfAll<
  List,
  K extends Kind,
  C extends Context,
  D extends Depth,
  Unions extends 0[] = [],
  Found = unknown,
> = List extends [infer First, ...infer Rest]
  ? IsUnion<First, C> extends false
    ? ConstraintOfAll<Rest, K, C, D, Unions, Found & Constraint<First, K, C, D>>
    : Unions['length'] extends 2
      ? ConstraintOfAll<Rest, K, C, D, Unions, Found>
      : ConstraintOfAll<Rest, K, C, D, [...Unions, 0], Found & Constraint<First, K, C, D>>
  : Found

type IsUnion<Schema, C extends Context> = [
  Extract<Schema | Bases<Schema, C>[number], { anyOf: unknown } | { oneOf: unknown }>,
] extends [never]
  ? false
  : true

type Get<Schema, Keyword extends string, Default> = Schema extends { [_ in Keyword]: infer Found }
  ? Found
  : Default

type Empty = Record<never, never>

/** The names under `required`. A list that is no tuple may lack any of its possible items. */
type RequiredNames<Schema> = Schema extends { required: infer Names extends readonly string[] }
  ? number extends Names['length']
    ? never
    : string extends Names[number]
      ? never
      : Names[number]
  : never

type ObjectOf<Schema, C extends Context> = keyof Schema &
  ('properties' | 'required' | 'additionalProperties') extends never
  ? unknown
  : string extends keyof Get<Schema, 'properties', Empty>
    ? unknown
    : ObjectWith<Get<Schema, 'properties', Empty>, RequiredNames<Schema>, Additional<Schema>, C>

/** The schema of undeclared properties, or `undefined` if the schema is silent about them. */
type Additional<Schema> = Schema extends { patternProperties: unknown }
  ? true
  : Get<Schema, 'additionalProperties', undefined>

/** The index signature follows the same rules as in the emitted declarations. */
type ObjectWith<Properties, Required extends string, Others, C extends Context> = [Others] extends [
  false,
]
  ? Flatten<Declared<Properties, Required, C>>
  : [Others] extends [undefined]
    ? Flatten<
        Declared<Properties, Required, C> & ([Required] extends [never] ? Plain['object'] : unknown)
      >
    : // `Flatten` would expand the index signature at once, and so could not be recursive.
      { [key: string]: Value<Others | Properties[keyof Properties], C> } & ([
        keyof Properties | Required,
      ] extends [never]
        ? unknown
        : Flatten<Declared<Properties, Required, C>>)

type Flatten<T> = T extends unknown ? { [K in keyof T]: T[K] } : never

type NameOf<Key> = `${Key & (string | number)}`

/**
 * A property that is only required is `{} | null`, which removes `undefined` in an intersection.
 */
type Declared<Properties, Required extends string, C extends Context> = {
  -readonly [K in keyof Properties as NameOf<K> extends Required ? K : never]-?: Value<
    Properties[K],
    C
  >
} & {
  -readonly [K in keyof Properties as NameOf<K> extends Required ? never : K]?: Value<
    Properties[K],
    C
  >
} & { [K in Exclude<Required, NameOf<keyof Properties>>]: NonNullable<unknown> | null }

type ArrayOf<Schema, C extends Context, D extends Depth> = Schema extends {
  prefixItems: infer Prefix
}
  ? C['dialect'] extends '2020-12'
    ? Tuple<Prefix, Get<Schema, 'items', true>, Get<Schema, 'minItems', 0>, C, D>
    : unknown
  : Schema extends { items: infer Items }
    ? Items extends readonly unknown[]
      ? Tuple<Items, Get<Schema, 'additionalItems', true>, Get<Schema, 'minItems', 0>, C, D>
      : Boxed<Value<Items, C>[]>
    : unknown

/** The first `Min` items are required. */
type Tuple<
  Prefix,
  Rest,
  Min,
  C extends Context,
  D extends Depth,
  Found extends unknown[] = [],
> = Prefix extends readonly [infer First, ...infer Others]
  ? Found['length'] extends Min
    ? Boxed<[...Found, ...OptionalItems<Prefix, C, D>, ...RestItems<Rest, C, D>]>
    : Tuple<Others, Rest, Min, C, D, [...Found, Value<First, C, D>]>
  : Prefix extends readonly []
    ? Boxed<[...Found, ...RestItems<Rest, C, D>]>
    : unknown

type OptionalItems<Prefix extends readonly unknown[], C extends Context, D extends Depth> = {
  -readonly [I in keyof Prefix]?: Value<Prefix[I], C, D>
}

type RestItems<Rest, C extends Context, D extends Depth> = [Rest] extends [false]
  ? []
  : Value<Rest, C, D>[]
