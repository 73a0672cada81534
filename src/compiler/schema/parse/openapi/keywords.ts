import { shown } from '../../../../runtime/schema/messages.js'
import { isObject, own } from '../../../../runtime/values.js'
import { entry } from '../../../shared/collections.js'
import { NULL, OBJECT, STRING, TYPE_KINDS, WHOLE } from '../../kinds.js'
import type { KeywordContext } from '../keyword-context.js'
import { refer, target } from '../keywords/core.js'
import { type KeywordVariant, standardKeyword } from '../keywords/index.js'
import type { KeywordDefinition, Keywords } from '../keywords/keyword.js'
import { SchemaNode } from '../schema-node.js'
import { derive } from './derive.js'
import { applyDiscriminator } from './discriminator.js'
import { documentRoot, type OpenApiVersion } from './document.js'
import { readFormat } from './formats.js'
import { inheritedPart } from './inheritance.js'

/** Warns of a value that is wrong, but whose meaning is plain. */
function forgive({ parser }: KeywordContext, node: SchemaNode, expected: string, outcome: string) {
  const found = shown(node.value)
  parser.report.warn('invalid-keyword', () => node.span(), [node.token, expected, found], outcome)
}

/** Reads a standard keyword as if it had another value. */
const readAs = (context: KeywordContext, node: SchemaNode, value: unknown) =>
  standardKeyword(node.token)?.read?.(
    context,
    value === node.value ? node : new SchemaNode(node.document, value, node.parent, node.token),
  )

/** A standard keyword that is ignored, with a warning, where `isHarmless` holds of its value. */
const ignoredIf = (
  name: string,
  expected: string,
  isHarmless: (value: unknown) => boolean,
): Keywords => ({
  [name]: {
    ...standardKeyword(name),
    read: (context, node) =>
      isHarmless(node.value)
        ? forgive(context, node, expected, 'it is ignored')
        : readAs(context, node, node.value),
  },
})

/** The value of a keyword that takes a number, which some generators put in quotes. */
function unquoted(context: KeywordContext, node: SchemaNode): unknown {
  if (typeof node.value !== 'string' || !/^-?\d+(?:\.\d+)?$/.test(node.value)) return node.value
  forgive(context, node, 'a number', 'it is read as one')
  return Number(node.value)
}

const numeric: KeywordDefinition = {
  read: (context, node) => readAs(context, node, unquoted(context, node)),
}

/** Documents mix up the flag of 3.0 and the number of 3.1, so each version takes both. */
const bounds = (name: string, exclusive: string, version: OpenApiVersion): Keywords => ({
  [name]: {
    read(context, node) {
      readAs(context, node, unquoted(context, node))
      const rule = context.schema.rules.at(-1)
      if (rule?.kind === 'bound' && context.sibling(exclusive)?.value === true)
        rule.operator = name === 'minimum' ? '>' : '<'
    },
  },
  [exclusive]: {
    read(context, node) {
      const isFlag = typeof node.value === 'boolean'
      if (!isFlag && context.dialect.version === 4) return context.boolean(node)
      if (!isFlag) readAs(context, node, node.value)
      if (isFlag && context.dialect.version > 4 && version === '3.1')
        forgive(context, node, 'a number in OpenAPI 3.1', 'it is read as the flag of 3.0')
      if (!isFlag && version !== '3.1')
        forgive(context, node, 'true or false before OpenAPI 3.1', 'it is read as the limit')
      return undefined
    },
  },
})

const TYPE_ALIASES: Record<string, string> = {
  int: 'integer',
  long: 'integer',
  float: 'number',
  double: 'number',
  bool: 'boolean',
}

/** Whether the schema describes raw bytes, which a program holds as a `Blob` or a buffer. */
function isBinary({ schema: { keywords } }: KeywordContext): boolean {
  const mediaType = own(keywords, 'contentMediaType')
  const isRaw = typeof mediaType === 'string' && !/json|xml|^text\//.test(mediaType)
  const isEncoded = Object.hasOwn(keywords, 'contentEncoding')
  return own(keywords, 'format') === 'binary' || (isRaw && !isEncoded)
}

function readType(context: KeywordContext, node: SchemaNode): void {
  const { value } = node
  if (value === 'file' || (value === 'string' && isBinary(context))) {
    context.add({ kind: 'type', kinds: STRING | OBJECT, names: 'string' })
  } else if (value === 'string' && own(context.schema.keywords, 'format') === 'int-or-string') {
    context.add({ kind: 'type', kinds: STRING | WHOLE, names: ['integer', 'string'] })
  } else {
    const lower = typeof value === 'string' ? value.toLowerCase() : ''
    const meant = entry(TYPE_KINDS, lower) ? lower : (entry(TYPE_ALIASES, lower) ?? value)
    if (meant !== value) forgive(context, node, 'the name of a type', `it is read as '${meant}'`)
    readAs(context, node, meant)
  }
}

/** Inline flags and possessive quantifiers, which documents take over from Java and Go. */
const FOREIGN_PATTERN = /\(\?[a-z]+[):]|\(\?P?>|\(\?P<|(?<!\\)[*+?}]\+/

function readPattern(context: KeywordContext, node: SchemaNode): void {
  try {
    readAs(context, node, node.value)
  } catch (error) {
    const [syntax] = FOREIGN_PATTERN.exec(String(node.value)) ?? []
    if (syntax === undefined) throw error
    context.parser.report.warn('foreign-pattern', () => node.span(), [syntax], 'it is not checked')
  }
}

function readReference(context: KeywordContext, node: SchemaNode): void {
  const { parser, schema } = context
  const reference = context.string(node)
  // Under an `$id` such a pointer starts from that schema, but it plainly means the document.
  const meant =
    reference.startsWith('#/components/') &&
    !parser.resolve(reference, schema.node) &&
    parser.resolve(reference, documentRoot(node))
  if (meant) {
    const hint = "the enclosing '$id' changes its base, so it is looked up in the document"
    parser.report.warn('unresolved-reference', () => node.span(), [reference], hint)
  }
  refer(context, node, inheritedPart(meant || target(context, node), schema.node, parser))
}

/**
 * `nullable` adds null to the `type` beside it. Without a `type` the specification gives it no
 * effect, but authors write it beside `allOf` or `$ref` to admit null, and so it does.
 */
function applyNullable(context: KeywordContext): void {
  const { schema } = context
  const flag = ['nullable', 'x-nullable'].find((name) => own(schema.keywords, name) === true)
  if (flag === undefined) return
  const type = schema.rules.find((rule) => rule.kind === 'type')
  if (type) {
    if (!(type.kinds & NULL)) type.names = [type.names, 'null'].flat()
    type.kinds |= NULL
  } else if (schema.rules.length > 0) {
    const place = schema.node.at(flag)
    const isNull = derive(context, place, [{ kind: 'type', kinds: NULL, names: 'null' }])
    const branches = [derive(context, place, schema.rules), isNull]
    schema.rules = [{ kind: 'union', keyword: 'anyOf', branches }]
  }
}

const annotation: KeywordDefinition = { annotates: true }

const isNot = (type: string) => (value: unknown) => typeof value !== type
const isEmptyList = (value: unknown) => Array.isArray(value) && value.length === 0

const COUNTS = ['Length', 'Items', 'Properties'].flatMap((name) => [`min${name}`, `max${name}`])

const keywordsOf = (version: OpenApiVersion): Keywords => ({
  $ref: { read: readReference },
  type: { read: readType },
  pattern: { read: readPattern },
  format: { annotates: true, read: readFormat },
  ...bounds('minimum', 'exclusiveMinimum', version),
  ...bounds('maximum', 'exclusiveMaximum', version),
  ...Object.fromEntries([...COUNTS, 'multipleOf'].map((name) => [name, numeric])),
  ...ignoredIf('required', 'an array of names', (value) => value === null || value === !!value),
  ...ignoredIf('title', 'a string', isNot('string')),
  ...ignoredIf('description', 'a string', isNot('string')),
  ...ignoredIf('readOnly', 'true or false', isNot('boolean')),
  ...ignoredIf('writeOnly', 'true or false', isNot('boolean')),
  ...ignoredIf('allOf', 'an array of at least one schema', isEmptyList),
  ...ignoredIf('anyOf', 'an array of at least one schema', isEmptyList),
  ...ignoredIf('oneOf', 'an array of at least one schema', isEmptyList),
  deprecated: annotation,
  example: annotation,
  examples: annotation,
  externalDocs: annotation,
  xml: annotation,
  discriminator: {
    annotates: true,
    read(context, node) {
      const name = isObject(node.value) ? own(node.value, 'propertyName') : node.value
      if (typeof name !== 'string')
        forgive(context, node, "an object with a 'propertyName'", 'it is ignored')
    },
  },
  nullable: {
    annotates: true,
    read({ parser }, node) {
      if (version !== '3.1' || node.value !== true) return
      const hint = "add 'null' to 'type' instead"
      parser.report.warn(
        'keyword-of-other-version',
        () => node.keySpan(),
        ['nullable', version],
        hint,
      )
    },
  },
})

/** The keywords of the Schema Object of one version. */
export const openApiVariant = (version: OpenApiVersion): KeywordVariant => ({
  name: `OpenAPI ${version}`,
  keywords: keywordsOf(version),
  finish(context) {
    applyDiscriminator(context)
    if (version !== '3.1') applyNullable(context)
  },
})
