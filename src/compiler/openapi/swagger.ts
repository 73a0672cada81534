// Reads the parameters, bodies and responses of Swagger 2.0, as their counterparts in OpenAPI 3.
import { OBJECT } from '../schema/kinds.js'
import { childrenOf } from '../schema/parse/openapi/document.js'
import type { SchemaNode } from '../schema/parse/schema-node.js'
import { entry } from '../shared/collections.js'
import {
  type Declared,
  inlineSchema,
  isJsonType,
  optionalSchema,
  PLACES,
  parameterOf,
  responseHeaders,
} from './messages.js'
import type { Direction, Encoding, Media, Message, SchemaUse } from './model.js'
import type { DocumentReader } from './reader.js'

const COLLECTION_FORMATS: Record<string, Encoding> = {
  csv: {},
  ssv: { separator: ' ' },
  tsv: { separator: '\t' },
  pipes: { separator: '|' },
  multi: { explode: true },
}

const FORMS = ['application/x-www-form-urlencoded', 'multipart/form-data']

function readEncoding(node: SchemaNode, reader: DocumentReader): Encoding {
  const stated = node.at('collectionFormat')
  const encoding = entry(COLLECTION_FORMATS, String(stated.value ?? 'csv'))
  const hint = `use ${Object.keys(COLLECTION_FORMATS).join(', ')}`
  if (!encoding) reader.error(stated, `'${stated.value}' is not a collection format`, hint)
  return { ...encoding, ...(reader.flag(node.at('allowEmptyValue')) && { allowsEmpty: true }) }
}

/** Some documents give every parameter a `schema`, as OpenAPI 3 does. */
const schemaOf = (node: SchemaNode, direction: Direction, reader: DocumentReader) =>
  optionalSchema(node.at('schema'), direction, reader) ??
  reader.schema(inlineSchema(node), direction)

const readParameter = (declared: Declared, direction: Direction, reader: DocumentReader) =>
  parameterOf(
    declared,
    readEncoding(declared.node, reader),
    schemaOf(declared.node, direction, reader),
    reader,
  )

/** The operation's `consumes` or `produces`, or else the document's. */
function mediaTypes(operation: SchemaNode, key: string, reader: DocumentReader): string[] {
  const list = operation.at(key).value === undefined ? reader.root.at(key) : operation.at(key)
  return typeof list.value === 'string'
    ? [list.value]
    : reader.items(list).map(({ value }) => String(value))
}

const contentOf = (names: string[], schema: SchemaUse | undefined): Media[] =>
  (names.length > 0 ? names : ['*/*']).map((name) => ({ name, schema, encodings: new Map() }))

export function readRequest(
  operation: SchemaNode,
  all: Declared[],
  reader: DocumentReader,
): Message {
  const parameters = all
    .filter((each) => entry(PLACES, each.in))
    .map((each) => readParameter(each, 'request', reader))
  const consumes = mediaTypes(operation, 'consumes', reader)
  const isRequired = ({ node }: Declared) => !!reader.flag(node.at('required'))
  const body = all.find((each) => each.in === 'body')
  if (body) {
    const schema = optionalSchema(body.node.at('schema'), 'request', reader)
    return { parameters, content: contentOf(consumes, schema), requiresBody: isRequired(body) }
  }

  const fields = all.filter((each) => each.in === 'formData')
  if (fields.length === 0) return { parameters, content: [], requiresBody: false }
  const properties = fields.map(
    ({ name, node }) => [name, schemaOf(node, 'request', reader)] as const,
  )
  const required = fields.filter(isRequired).map(({ name }) => name)
  const schema = reader.implied(operation.at('parameters'), () => [
    { kind: 'type', kinds: OBJECT, names: 'object' },
    {
      kind: 'properties',
      named: new Map(properties.map(([name, use]) => [name, use()])),
      patterns: [],
      additional: undefined,
    },
    { kind: 'required', keyword: 'required', names: required },
  ])
  const encodings = new Map(fields.map(({ name, node }) => [name, readEncoding(node, reader)]))
  const forms = consumes.filter((name) => FORMS.some((form) => name.startsWith(form)))
  const content = (forms.length > 0 ? forms : FORMS).map((name) => ({ name, schema, encodings }))
  return { parameters, content, requiresBody: required.length > 0 }
}

export function readResponse(
  node: SchemaNode,
  operation: SchemaNode,
  reader: DocumentReader,
): Message {
  const schema = optionalSchema(node.at('schema'), 'response', reader)
  for (const example of childrenOf(node.at('examples')))
    if (schema && isJsonType(example.token)) reader.examples.push({ node: example, schema })
  return {
    parameters: responseHeaders(node, reader).map((each) =>
      readParameter(each, 'response', reader),
    ),
    content: schema ? contentOf(mediaTypes(operation, 'produces', reader), schema) : [],
    requiresBody: !!schema,
  }
}
