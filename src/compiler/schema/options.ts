import { MAX_DEPTH } from '../../json/depth.js'

export const DRAFTS = ['2020-12', '2019-09', '7', '6', '4'] as const
export type Draft = (typeof DRAFTS)[number]

/** The dialects of OpenAPI, for a schema that stands outside a document. */
const OPENAPI_DRAFTS = ['openapi-3.1', 'openapi-3.0', 'swagger-2.0'] as const
export type OpenApiDraft = (typeof OPENAPI_DRAFTS)[number]

export const DRAFT_CHOICES = [...DRAFTS, ...OPENAPI_DRAFTS] as const

export interface SchemaLimits {
  /** How deep data may nest. */
  depth: number
  /** How deep subschemas may nest, and how many references may follow each other on one value. */
  nesting: number
  /** How many subschemas one compilation may read. */
  subschemas: number
}

export const SCHEMA_LIMITS: SchemaLimits = { depth: MAX_DEPTH, nesting: 1000, subschemas: 300_000 }

/** A custom keyword. It returns `true` to pass, and `false` or an error message to fail. */
export type Keyword = (value: never, argument: never) => boolean | string

export interface SchemaOptions {
  /** Used where `$schema` is absent. Default: 2020-12. */
  draft?: Draft | OpenApiDraft
  /** The name that messages show, and the path that references to other files are relative to. */
  filename?: string
  /** The encoding of referenced files. Default: UTF-8, or what a byte-order mark says. */
  encoding?: string
  /** Other schemas, or their texts, by URI. */
  schemas?: Readonly<Record<string, unknown>>
  /** Returns the schema, or its text, for a URI that nothing else resolves. */
  load?: (uri: string) => unknown
  /** A pointer or an anchor to start from. */
  entry?: string
  /** Default: true up to draft 7, false after it. */
  assertFormats?: boolean
  /**
   * Whether `contentEncoding` and `contentMediaType` are checked. In draft 7 the default follows
   * `assertFormats`; in other drafts it is false.
   */
  assertContent?: boolean
  formats?: Readonly<Record<string, RegExp | ((text: string) => boolean)>>
  keywords?: Readonly<Record<string, Keyword>>
  /**
   * For an encoding, a function that decodes text or returns `undefined`. For a media type, a
   * function that tests the decoded content.
   */
  content?: Readonly<Record<string, (content: never) => unknown>>
  /** Compiles the schema's patterns, in place of the host's `RegExp`. */
  regExp?: (source: string, flags: string) => { test(text: string): boolean }
  /** With `false`, validation stops at the first error, and reports only that. Default: true. */
  allErrors?: boolean
  /** With `false`, `parse` always uses `JSON.parse`, which makes its bundle smaller. */
  scanner?: boolean
  /** What wins where the two conflict. The default is size for a module, and otherwise speed. */
  optimizeFor?: 'size' | 'speed'
  /** Makes warnings errors. */
  strict?: boolean
  limits?: Partial<SchemaLimits>
  /** With `false`, no optimisation pass runs. */
  optimize?: boolean
}
