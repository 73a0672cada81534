// Reads the parameters, bodies and responses of OpenAPI 3.
import { didYouMean } from '../diagnostics/suggest.js'
import { ARRAY } from '../schema/kinds.js'
import type { SchemaNode } from '../schema/parse/schema-node.js'
import { entry } from '../shared/collections.js'
import type { Direction, Encoding, Media, Message, Parameter, SchemaUse } from './model.js'
import type { DocumentReader } from './reader.js'

/** A parameter, with the name and the location that identify it. */
export interface Declared {
  name: string
  in: string
  node: SchemaNode
}

export const PLACES: Record<string, Parameter['place']> = {
  path: 'path',
  query: 'query',
  header: 'headers',
  cookie: 'cookies',
}

const STYLES: Record<string, Encoding> = {
  simple: {},
  form: {},
  label: { style: 'label' },
  matrix: { style: 'matrix' },
  spaceDelimited: { separator: ' ' },
  pipeDelimited: { separator: '|' },
  deepObject: { style: 'deepObject' },
  cookie: { isVerbatim: true },
}

/** The first style of each place is its default. */
const STYLES_BY_PLACE = {
  path: ['simple', 'label', 'matrix'],
  query: ['form', 'spaceDelimited', 'pipeDelimited', 'deepObject'],
  headers: ['simple'],
  cookies: ['form', 'cookie'],
}

export const isJsonType = (name: string): boolean => /[/+]json\s*(?:;|$)/i.test(name)

function readEncoding(node: SchemaNode, place: Parameter['place'], reader: DocumentReader) {
  const allowed = STYLES_BY_PLACE[place]
  const stated = node.at('style')
  let style = String(stated.value ?? allowed[0])
  if (!entry(STYLES, style)) {
    const hint = didYouMean(style, allowed) ?? `use ${allowed.join(', ')}`
    reader.error(stated, `'${style}' is not a style`, hint)
  } else if (!allowed.includes(style)) {
    reader.warn(
      stated,
      `the style '${style}' is not for the ${place}`,
      'it is read as a plain list',
    )
    style = 'simple'
  }
  const encoding: Encoding = { ...entry(STYLES, style) }
  if (reader.flag(node.at('explode')) ?? /^(?:form|cookie)$/.test(style)) encoding.explode = true
  // Up to 3.0.3 a label that is not exploded has dots between its items, and since then commas.
  if (style === 'label' && reader.version === '3.0') encoding.separator = '.'
  if (place === 'query' && reader.flag(node.at('allowEmptyValue'))) encoding.allowsEmpty = true
  return encoding
}

/** The parameter of any version, given how it is written and what it must fit. */
export function parameterOf(
  { name, in: location, node }: Declared,
  encoding: Encoding,
  schema: SchemaUse | undefined,
  reader: DocumentReader,
): Parameter {
  const place = PLACES[location] as Parameter['place']
  const required = reader.flag(node.at('required')) ?? false
  if (place === 'path' && !required)
    reader.warn(node, `the path parameter '${name}' must be required`, 'it is read as required')
  return {
    name: place === 'headers' ? name.toLowerCase() : name,
    place,
    required: required || place === 'path',
    encoding,
    schema,
    node,
  }
}

/** Swagger writes a schema's keywords in the parameter itself. */
export const inlineSchema = (node: SchemaNode): SchemaNode =>
  node.without('name', 'in', 'required', 'allowEmptyValue', 'collectionFormat', 'schema', 'style')

function readParameter(declared: Declared, direction: Direction, reader: DocumentReader) {
  const { node, name } = declared
  const [media] = readContent(node, direction, reader)
  if (media) {
    const encoding: Encoding = isJsonType(media.name) ? { style: 'json' } : {}
    return parameterOf(declared, encoding, media.schema, reader)
  }
  let schema = optionalSchema(node.at('schema'), direction, reader)
  if (!schema && node.at('type').value !== undefined) {
    reader.warn(node.at('type'), `the type of '${name}' belongs in 'schema'`, 'it is read as there')
    schema = reader.schema(inlineSchema(node), direction)
  }
  if (schema) reader.noteExamples(node, schema)
  const encoding = readEncoding(node, PLACES[declared.in] as Parameter['place'], reader)
  return parameterOf(declared, encoding, schema, reader)
}

export function optionalSchema(node: SchemaNode, direction: Direction, reader: DocumentReader) {
  if (node.value === null) reader.warn(node, `'${node.token}' is empty`, 'it is ignored')
  return node.value === undefined || node.value === null
    ? undefined
    : reader.schema(node, direction)
}

function readContent(owner: SchemaNode, direction: Direction, reader: DocumentReader): Media[] {
  return reader.entries(owner.at('content')).map((written): Media => {
    const name = written.token
    const node = reader.object(written)
    if (!name.includes('/'))
      reader.warn(written, `'${name}' is not a media type`, "write one such as 'application/json'")
    if (!node) return { name, schema: undefined, encodings: new Map() }
    const schema = withItemSchema(node, direction, reader)
    if (schema) reader.noteExamples(node, schema, isJsonType(name))
    const styled = reader
      .entries(node.at('encoding'))
      .filter((each) => (each.at('style').value ?? each.at('explode').value) !== undefined)
    const encodings = styled.map(
      (each) => [each.token, readEncoding(each, 'query', reader)] as const,
    )
    return { name, schema, encodings: new Map(encodings) }
  })
}

/** In 3.2, `itemSchema` describes each item of a sequence such as JSON Lines. */
function withItemSchema(media: SchemaNode, direction: Direction, reader: DocumentReader) {
  const whole = optionalSchema(media.at('schema'), direction, reader)
  const item = optionalSchema(media.at('itemSchema'), direction, reader)
  if (!item) return whole
  return reader.implied(media, () => [
    { kind: 'type', kinds: ARRAY, names: 'array' },
    {
      kind: 'items',
      prefixKeyword: 'prefixItems',
      prefix: [],
      restKeyword: 'itemSchema',
      rest: item(),
    },
    ...(whole ? [{ kind: 'ref', keyword: 'schema', schema: whole() } as const] : []),
  ])
}

/** The specification describes these headers elsewhere, and ignores them as parameters. */
const isReservedHeader = (declared: Declared) =>
  declared.in === 'header' && /^(?:accept|content-type|authorization)$/i.test(declared.name)

export function readRequest(
  operation: SchemaNode,
  all: Declared[],
  reader: DocumentReader,
): Message {
  const body = reader.object(operation.at('requestBody'))
  const content = body ? readContent(body, 'request', reader) : []
  const whole = all.find((each) => each.in === 'querystring')
  return {
    parameters: all
      .filter((each) => each !== whole && !isReservedHeader(each))
      .map((each) => readParameter(each, 'request', reader)),
    content,
    requiresBody: content.length > 0 && !!body && !!reader.flag(body.at('required')),
    querystring: whole && readContent(whole.node, 'request', reader)[0],
  }
}

export const responseHeaders = (response: SchemaNode, reader: DocumentReader): Declared[] =>
  reader.entries(response.at('headers')).flatMap((written) => {
    const node = !/^content-type$/i.test(written.token) && reader.object(written)
    return node ? { name: written.token, in: 'header', node } : []
  })

export function readResponse(node: SchemaNode, _: SchemaNode, reader: DocumentReader): Message {
  const content = readContent(node, 'response', reader)
  return {
    parameters: responseHeaders(node, reader).map((each) =>
      readParameter(each, 'response', reader),
    ),
    content,
    requiresBody: content.some(({ schema }) => schema),
  }
}
