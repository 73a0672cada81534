import type { PathSegment } from '../../runtime/openapi/plan.js'
import { isObject } from '../../runtime/values.js'
import { didYouMean } from '../diagnostics/suggest.js'
import { childrenOf } from '../schema/parse/openapi/document.js'
import type { SchemaNode } from '../schema/parse/schema-node.js'
import type { Declared } from './messages.js'
import * as openapi from './messages.js'
import type { Message, OperationModel } from './model.js'
import { baseOf, parameterNames, readServers, segmentsOf } from './paths.js'
import type { DocumentReader } from './reader.js'
import * as swagger from './swagger.js'

const METHODS = ['get', 'put', 'post', 'delete', 'options', 'head', 'patch', 'trace', 'query']
const PATH_FIELDS = [
  '$ref',
  'summary',
  'description',
  'servers',
  'parameters',
  'additionalOperations',
]
const OPERATION_FIELDS = `tags summary description externalDocs operationId parameters requestBody
  responses callbacks deprecated security servers consumes produces schemes`.split(/\s+/)

const isExtension = ({ token }: SchemaNode) => token.startsWith('x-')

/** Reads the operations of `paths`, and then those of `webhooks`. */
export function readOperations(
  reader: DocumentReader,
  basePaths?: readonly string[],
): OperationModel[] {
  const { root } = reader
  const given = basePaths?.map(baseOf)
  const stated = readServers(root.at('servers'), reader) ?? [
    baseOf(String(root.at('basePath').value ?? '')),
  ]
  const paths = reader.entries(root.at('paths')).filter((each) => !isExtension(each))
  const operations = [
    ...paths.flatMap((item) => readPathItem(item, stated, reader)),
    ...reader.entries(root.at('webhooks')).flatMap((item) => readPathItem(item, undefined, reader)),
  ]
  const keys = new Set<string>()
  for (const operation of operations) {
    const { key, method, path, node, isWebhook } = operation
    if (given && !isWebhook) operation.bases = given
    if (keys.has(key)) {
      operation.key = `${method} ${path}`
      const hint = `this one is named '${operation.key}'`
      reader.warn(node.at('operationId'), `two operations have the id '${key}'`, hint)
    }
    keys.add(operation.key)
  }
  return operations
}

/** A misspelt field would switch its checks off in silence. */
function warnOfUnknown(
  fields: Iterable<SchemaNode>,
  known: string[],
  reader: DocumentReader,
): void {
  for (const field of fields) {
    const { token } = field
    const hint = !known.includes(token) && !isExtension(field) && didYouMean(token, known)
    if (hint) reader.warn(field, `the unknown field '${token}' is ignored`, hint)
  }
}

/** A webhook has no `bases`. */
function readPathItem(
  item: SchemaNode,
  bases: PathSegment[][] | undefined,
  reader: DocumentReader,
): OperationModel[] {
  const target = reader.object(item)
  if (!target) return []
  // The fields beside a `$ref` add to those of the item that it names.
  const fields = new Map(
    [...childrenOf(target), ...childrenOf(item)].map((each) => [each.token, each]),
  )
  const field = (name: string) => fields.get(name) ?? item.at(name)
  warnOfUnknown(fields.values(), [...METHODS, ...PATH_FIELDS], reader)
  const path = item.token
  const segments = bases ? readPath(item, reader) : []
  const shared = readDeclared(field('parameters'), reader)
  const servers = readServers(field('servers'), reader) ?? bases
  const listed = [
    ...[...fields.values()].filter(({ token }) => METHODS.includes(token)),
    ...reader.entries(field('additionalOperations')),
  ]
  return listed.flatMap((written): OperationModel | [] => {
    const node = reader.object(written)
    if (!node) return []
    warnOfUnknown(childrenOf(node), OPERATION_FIELDS, reader)
    const method = written.token.toUpperCase()
    const { value: id } = node.at('operationId')
    const operationId = /^(?:string|number)$/.test(typeof id) && id !== '' ? String(id) : undefined
    const declared = new Map([...shared, ...readDeclared(node.at('parameters'), reader)])
    const { readRequest } = reader.version === '2.0' ? swagger : openapi
    const request = readRequest(node, [...declared.values()], reader)
    reconcilePath(request, segments, written, reader)
    return {
      key: operationId ?? `${method} ${path}`,
      operationId,
      method,
      path,
      segments,
      bases: bases ? (readServers(node.at('servers'), reader) ?? servers ?? bases) : [],
      isWebhook: !bases,
      request,
      responses: readResponses(node, method, reader),
      node,
    }
  })
}

function readPath(item: SchemaNode, reader: DocumentReader): PathSegment[] {
  const { token } = item
  // Generators add a fragment or a query to tell apart operations that have the same path.
  const bare = token.replace(/\{?[?#].*/s, '')
  const path = bare.startsWith('/') ? bare : `/${bare}`
  if (path !== token) reader.warn(item, `'${token}' is not a path`, `it is read as '${path}'`)
  if (/[{}]/.test(path.replace(/\{[^{}/]+\}/g, '')))
    reader.report.error('invalid-openapi', item.keySpan(), [`the braces in '${token}' do not pair`])
  return segmentsOf(path)
}

/** The parameters of a list, by their location and name. */
function readDeclared(list: SchemaNode, reader: DocumentReader): Map<string, Declared> {
  const others = reader.version === '2.0' ? ['body', 'formData'] : ['cookie', 'querystring']
  const locations = ['path', 'query', 'header', ...others]
  const found = new Map<string, Declared>()
  for (const item of reader.items(list)) {
    const node = reader.object(item)
    if (!node || !isObject(node.value)) continue
    const { name, in: location } = node.value
    if (typeof location !== 'string' || !locations.includes(location)) {
      const hint =
        location === 'body' || location === 'formData'
          ? "OpenAPI 3 describes a body in 'requestBody'"
          : didYouMean(String(location), locations)
      reader.error(node.at('in'), `a parameter's 'in' must be one of ${locations.join(', ')}`, hint)
    } else if (typeof name !== 'string' && typeof name !== 'number') {
      reader.error(node.at('name'), "a parameter must have a 'name'")
    } else {
      const key = `${location} ${location === 'header' ? String(name).toLowerCase() : name}`
      if (found.has(key))
        reader.warn(item, `the parameter '${name}' is listed twice`, 'the last one counts')
      found.set(key, { name: String(name), in: location, node })
    }
  }
  return found
}

/** Makes the path parameters of a request agree with the template. */
function reconcilePath(
  request: Message,
  segments: PathSegment[],
  operation: SchemaNode,
  reader: DocumentReader,
): void {
  const missing = new Set(parameterNames(segments))
  request.parameters = request.parameters.filter(({ name, place, node }) => {
    if (place !== 'path' || missing.delete(name)) return true
    return reader.warn(node.at('name'), `the path has no parameter '${name}'`, 'it is ignored')
  })
  for (const name of missing) {
    reader.warn(operation, `the path parameter '${name}' is not declared`, 'it is read as a string')
    const undeclared = { name, required: true, encoding: {}, schema: undefined, node: operation }
    request.parameters.push({ ...undeclared, place: 'path' })
  }
}

function readResponses(operation: SchemaNode, method: string, reader: DocumentReader) {
  const { readResponse } = reader.version === '2.0' ? swagger : openapi
  const responses = new Map<string, Message>()
  for (const written of reader.entries(operation.at('responses'))) {
    const { token } = written
    if (isExtension(written)) continue
    if (!/^(?:default|[1-9](?:\d\d|xx|XX))$/.test(token)) {
      reader.warn(written, `'${token}' is not a status, a range or 'default'`, 'it is ignored')
      continue
    }
    const response = readResponse(reader.object(written) ?? written.at(''), operation, reader)
    if (method === 'HEAD') response.requiresBody = false
    responses.set(token.replace('xx', 'XX'), response)
  }
  return responses
}
