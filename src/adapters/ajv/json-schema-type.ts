import type { Loose } from './types.js'

interface Annotated {
  [keyword: string]: Loose
  $id?: string
  $ref?: string
}

type Constants<T> = { const?: T; enum?: readonly T[]; default?: T }

type TypeName<T> = T extends number
  ? 'number' | 'integer'
  : T extends string
    ? 'string'
    : T extends boolean
      ? 'boolean'
      : T extends readonly unknown[]
        ? 'array'
        : T extends null
          ? 'null'
          : 'object'

/** As in Ajv, the schema of an optional property must say `nullable: true`. */
type Member<T> =
  | { $ref: string }
  | (JSONSchemaType<T> &
      (undefined extends T
        ? { nullable: true } & Constants<T | null>
        : { nullable?: null extends T ? boolean : false } & Constants<T>))

type RequiredKeys<T> = { [K in keyof T]-?: undefined extends T[K] ? never : K }[keyof T]

type ObjectSchema<T> = {
  type: 'object'
  properties?: { [K in keyof T]-?: Member<T[K]> }
  additionalProperties?: boolean | JSONSchemaType<T[keyof T & string]> | { $ref: string }
} & ([RequiredKeys<T>] extends [never]
  ? { required?: readonly (keyof T)[] }
  : { required: readonly RequiredKeys<T>[] })

type SchemaOf<T> = T extends readonly [unknown, ...unknown[]]
  ? { type: 'array'; items: { readonly [K in keyof T]-?: Member<T[K]> }; minItems: T['length'] }
  : T extends readonly (infer Item)[]
    ? { type: 'array'; items: JSONSchemaType<Item> | { $ref: string } }
    : T extends number | string | boolean
      ? { type: TypeName<T> }
      : T extends null
        ? { type: 'null'; nullable: true }
        : T extends object
          ? ObjectSchema<T>
          : never

/**
 * A schema for data of the type `T`. `compile` infers `T` from it.
 *
 * @example
 * const tags: JSONSchemaType<string[]> = { type: 'array', items: { type: 'string' } }
 */
export type JSONSchemaType<T> = Annotated &
  (
    | SchemaOf<T>
    | { anyOf: readonly JSONSchemaType<T>[] }
    | { oneOf: readonly JSONSchemaType<T>[] }
    | { type: readonly TypeName<Exclude<T, undefined>>[] }
  )
