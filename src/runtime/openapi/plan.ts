// What the compiler tells the runtime about an operation. `C` stands for the check of a schema.
import type { ValidationResult } from '../schema/errors.js'
import type { JsonObject } from '../values.js'

export type SchemaCheck = (value: unknown) => ValidationResult<unknown>

/** What a schema expects of a value that arrives as text. Without one, text stays as it is. */
export interface Conversion {
  kinds: number
  prefix?: Conversion[]
  items?: Conversion
  /** Every declared property. It is null for one that needs no conversion. */
  properties?: Record<string, Conversion | null>
  /** For the properties that are not declared, if the schema describes any. */
  additional?: Conversion
  defaults?: JsonObject
}

/** A parameter, a header of a response, or a field of a form. */
export interface Field<C = SchemaCheck> {
  name: string
  /** The default is a plain list. `json` is for `content`, and `part` for a form with no style. */
  style?: 'label' | 'matrix' | 'deepObject' | 'json' | 'part'
  /** What separates the items of a list. Default: a comma. */
  separator?: string
  explode?: true
  required?: true
  /** Whether an empty value counts as absent. */
  allowsEmpty?: true
  /** Whether the value has no percent-encoding. */
  isVerbatim?: true
  conversion?: Conversion
  default?: unknown
  check?: C
}

export interface MediaPlan<C = SchemaCheck> {
  /** In lower case, without parameters. It may have wildcards. */
  type: string
  /** The parameters that tell it from others of the same type, such as `version=2`. */
  parameters?: string[]
  /** For a form, its declared fields. */
  fields?: Field<never>[]
  /** For a form or plain text. */
  conversion?: Conversion
  check?: C
}

export interface MessagePlan<C = SchemaCheck> {
  headers?: Field<C>[]
  content?: MediaPlan<C>[]
  requiresBody?: true
}

export interface RequestPlan<C = SchemaCheck> extends MessagePlan<C> {
  path?: Field<C>[]
  query?: Field<C>[]
  cookies?: Field<C>[]
  /** The whole query as one value. */
  querystring?: MediaPlan<C>
}

/**
 * A segment of a path: plain text, or texts that alternate with the names of parameters.
 *
 *   {name}.{type}   →   ['', 'name', '.', 'type', '']
 */
export type PathSegment = string | string[]

export interface OperationPlan<C = SchemaCheck> {
  method: string
  path: string
  operationId?: string
  /** The operation's place in the document, for errors. */
  location: string
  /** A webhook has none, because its receiver chooses the URL. */
  segments: PathSegment[]
  request: RequestPlan<C>
  /** By status, by range such as `4XX`, and `default`. */
  responses: Record<string, MessagePlan<C>>
}

/** A node of the tree that `match` descends, one segment of the path at each level. */
export interface RouteNode<Target> {
  fixed?: Record<string, RouteNode<Target>>
  /** The most specific comes first. */
  templates?: [parts: string[], next: RouteNode<Target>][]
  methods?: Record<string, Target>
}
