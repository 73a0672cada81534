import { Report } from '../../compiler/diagnostics/report.js'
import { host } from '../../compiler/no-host.js'
import type { Schema, SchemaGraph } from '../../compiler/schema/ir.js'
import { NULL, OBJECT, STRING } from '../../compiler/schema/kinds.js'
import type { SchemaOptions } from '../../compiler/schema/options.js'
import { extensionValues } from '../../compiler/schema/parse/index.js'
import { type KeywordVariant, standardKeyword } from '../../compiler/schema/parse/keywords/index.js'
import type { KeywordDefinition } from '../../compiler/schema/parse/keywords/keyword.js'
import { SchemaSet } from '../../compiler/schema/parse/schema-set.js'
import { hasToJson } from '../../json/stringify.js'
import { isObject } from '../../runtime/values.js'
import { STRING_FORMATS } from './formats.js'

/** The schemas of `addSchema` that a route can see, by `$id`. */
export type SharedSchemas = Record<string, unknown>

/** Keeps out the objects that `typeKeyword` lets in only for the sake of dates. */
const hasToJsonIfObject = (value: unknown) => !isObject(value) || hasToJson(value)

/** `type` with `nullable`. With `takesDates`, an object that has `toJSON` counts as a string. */
const typeKeyword = (takesDates: boolean): KeywordDefinition => ({
  read(context, node) {
    standardKeyword('type')?.read?.(context, node)
    const rule = context.schema.rules.at(-1)
    if (rule?.kind !== 'type') return
    if (context.schema.keywords.nullable === true) rule.kinds |= NULL
    if (!takesDates || !(rule.kinds & STRING) || rule.kinds & OBJECT) return
    rule.kinds |= OBJECT
    const test = { kind: 'value', value: hasToJsonIfObject } as const
    context.add({ kind: 'custom', keyword: 'type', argument: true, test })
  },
})

/** A name with a percent sign in it is first looked for as it is written. */
const literalReference: KeywordDefinition = {
  read(context, node) {
    const reference = context.string(node)
    const target = context.parser.resolve(reference.replaceAll('%', '%25'), context.schema.node)
    // An array, such as the `items` of a tuple, has no keywords, and so allows any value.
    if (Array.isArray(target?.value)) return
    if (target && reference.includes('%'))
      context.add({ kind: 'ref', keyword: '$ref', schema: context.subschema(target) })
    else standardKeyword('$ref')?.read?.(context, node)
  },
}

const ignored = (names: string) => Object.fromEntries(names.split(' ').map((name) => [name, {}]))

/** How fast-json-stringify reads a schema. Its verdicts only choose the branch to write. */
export const REPLY_DIALECT: KeywordVariant = {
  name: 'fastify reply',
  appliesRefSiblings: true,
  keywords: {
    type: typeKeyword(true),
    $ref: literalReference,
    ...ignored('errorMessage contentEncoding contentMediaType'),
  },
}

/** Only what a scanner needs to read a body. The route's validator checks the rest afterwards. */
export const BODY_DIALECT: KeywordVariant = {
  name: 'fastify body',
  appliesRefSiblings: true,
  keywords: {
    ...REPLY_DIALECT.keywords,
    ...ignored('format pattern minLength maxLength uniqueItems multipleOf'),
    ...ignored('minimum maximum exclusiveMinimum exclusiveMaximum'),
    type: typeKeyword(false),
  },
}

/** Fastify reads every schema as draft 7, whatever it says. */
const asDraft7 = (schema: unknown) =>
  isObject(schema) && schema.$schema !== undefined ? { ...schema, $schema: undefined } : schema

/** Reads a route's schema into the compiler's IR. It throws a `CompileError` for a bad one. */
export function parseRouteSchema(
  schema: unknown,
  shared: SharedSchemas,
  dialect: KeywordVariant,
): SchemaGraph {
  const schemas = Object.fromEntries(
    Object.entries(shared).map(([id, each]) => [id, asDraft7(each)]),
  )
  const options: SchemaOptions = { draft: '7', schemas, formats: STRING_FORMATS }
  const set = new SchemaSet(options, extensionValues(options), host, new Report(), dialect)
  const [root] = set.parse([set.registry.add(asDraft7(schema))])
  return set.graphOf(root as Schema)
}
