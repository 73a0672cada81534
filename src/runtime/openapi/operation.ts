import { setJsonMember } from '../../json/members.js'
import { escapeToken } from '../../json/pointer.js'
import { quoted, type SchemaError, type ValidationResult } from '../schema/errors.js'
import { type JsonObject, own } from '../values.js'
import { convertText, copyOfDefault } from './convert.js'
import { cookieSource, type HeadersLike, headerSource, headerValue } from './headers.js'
import { chooseMedia, decodeBody, formMediaType } from './media.js'
import type { Field, MediaPlan, MessagePlan, OperationPlan, SchemaCheck } from './plan.js'
import { pathParameters } from './routes.js'
import { decodeField, decodeJson, type FieldSource, MalformedField } from './styles.js'
import { type RequestUrl, readPairs, splitRequestUrl, unescapeQuery, unescapeUrl } from './url.js'

export interface RequestInput {
  /** A path with its query, or a whole URL. */
  url: RequestUrl
  headers?: HeadersLike
  /** The parsed body. A form may also be `URLSearchParams` or `FormData`. */
  body?: unknown
}

export interface ResponseInput {
  status: number
  headers?: HeadersLike
  body?: unknown
}

/** The declared parameters, decoded and with their defaults. Headers are named in lower case. */
export interface RequestValue {
  path: JsonObject
  query: JsonObject
  headers: JsonObject
  cookies: JsonObject
  body: unknown
}

export interface ResponseValue {
  status: number
  headers: JsonObject
  body: unknown
}

export interface Operation {
  /** In upper case. */
  readonly method: string
  /** As the document writes it, such as `/pets/{id}`. */
  readonly path: string
  readonly operationId: string | undefined
  request(request: RequestInput): ValidationResult<RequestValue>
  response(response: ResponseInput): ValidationResult<ResponseValue>
}

/** Checks the parts of one request or response, and collects their errors. */
class MessageCheck {
  readonly errors: SchemaError[] = []

  constructor(readonly location: string) {}

  result<T>(value: T): ValidationResult<T> {
    return this.errors.length === 0 ? { valid: true, value } : { valid: false, errors: this.errors }
  }

  reject(instanceLocation: string, keyword: string, message: string, params: JsonObject): void {
    const place = { instanceLocation, keywordLocation: '', absoluteKeywordLocation: this.location }
    this.errors.push({ ...place, keyword, message, params })
  }

  fields(part: string, fields: Field[], source: FieldSource): JsonObject {
    const values: JsonObject = {}
    for (const field of fields) {
      const { name } = field
      const value = this.#read(part, name, field.check, (isEager) => {
        const decoded = decodeField(field, fields, source, isEager)
        const isReady = decoded === undefined || decoded instanceof MalformedField
        return isReady || field.style === 'json'
          ? decoded
          : convertText(decoded, field.conversion, isEager)
      })
      if (value !== undefined) setJsonMember(values, name, value)
      else if (field.required) {
        const message = `${quoted(name)} is required in the ${part}`
        this.reject(`/${part}/${escapeToken(name)}`, 'required', message, { property: name })
      } else if (field.default !== undefined)
        setJsonMember(values, name, copyOfDefault(field.default))
    }
    return values
  }

  headers({ headers: fields }: MessagePlan, headers: HeadersLike | undefined): JsonObject {
    return fields ? this.fields('headers', fields, headerSource(headers, fields)) : {}
  }

  /** A body that the document does not describe is not checked, and so is not handed on. */
  body(plan: MessagePlan, headers: HeadersLike | undefined, body: unknown): unknown {
    const { content, requiresBody } = plan
    if (body === undefined && requiresBody)
      this.reject('/body', 'required', 'a body is required', {})
    if (body === undefined || !content) return undefined
    const found = headerValue(headers, 'content-type') ?? formMediaType(body)
    const media = chooseMedia(content, found)
    if (media)
      return this.#read('body', undefined, media.check, (is) => decodeBody(body, media, is))
    const allowed = content.map(({ type }) => type)
    const message = `the media type must be ${allowed.join(' or ')}, found ${quoted(found ?? '')}`
    this.reject('/headers/content-type', 'mediaType', message, { allowed, found })
    return undefined
  }

  querystring(media: MediaPlan, query: string): JsonObject {
    const decode = (isEager: boolean) => {
      if (media.fields) return decodeBody(query, media, isEager)
      if (query === '') return undefined
      return media.type.endsWith('json') ? decodeJson(unescapeUrl(query)) : unescapeUrl(query)
    }
    return (this.#read('query', undefined, media.check, decode) ?? {}) as JsonObject
  }

  /** Checks a value as it is most plainly read and, if that fails, as it is eagerly converted. */
  #read(
    part: string,
    name: string | undefined,
    check: SchemaCheck | undefined,
    decode: (isEager: boolean) => unknown,
  ): unknown {
    const plain = decode(false)
    if (plain === undefined) return undefined
    const first = plain instanceof MalformedField ? undefined : (check?.(plain) ?? { valid: true })
    if (first?.valid) return plain
    const eager = decode(true)
    const place = name === undefined ? `/${part}` : `/${part}/${escapeToken(name)}`
    const subject = name === undefined ? part : quoted(name)
    if (eager instanceof MalformedField) {
      this.reject(place, 'style', `${subject} ${eager.reason}`, {})
      return eager
    }
    const second = eager === plain ? first : check?.(eager)
    if (second && 'errors' in second)
      for (const error of second.errors) this.errors.push(placedError(error, place, subject))
    return eager
  }
}

/** Moves an error of a value to the value's place in the message. */
function placedError(error: SchemaError, place: string, subject: string): SchemaError {
  const { instanceLocation, message, causes } = error
  return {
    ...error,
    instanceLocation: place + instanceLocation,
    message: instanceLocation === '' ? message.replace(/^value\b/, () => subject) : message,
    ...(causes && { causes: causes.map((cause) => placedError(cause, place, subject)) }),
  }
}

function checkRequest(plan: OperationPlan, { url, headers, body }: RequestInput) {
  const { request } = plan
  const check = new MessageCheck(plan.location)
  const [segments, search] = splitRequestUrl(url)
  const value: RequestValue = { path: {}, query: {}, headers: {}, cookies: {}, body: undefined }
  const pairs = pathParameters(segments, plan.segments)
  if (!pairs) {
    const found = `/${segments.join('/')}`
    const message = `the path must match ${quoted(plan.path)}, found ${quoted(found)}`
    check.reject('/path', 'path', message, { path: plan.path, found })
  } else if (request.path) {
    value.path = check.fields('path', request.path, {
      pairs,
      unescape: unescapeUrl,
      spreads: false,
    })
  }
  if (request.querystring) value.query = check.querystring(request.querystring, search)
  else if (request.query) {
    const pairs = readPairs(search.split('&'), unescapeQuery)
    value.query = check.fields('query', request.query, {
      pairs,
      unescape: unescapeQuery,
      spreads: true,
    })
  }
  value.headers = check.headers(request, headers)
  if (request.cookies)
    value.cookies = check.fields('cookies', request.cookies, cookieSource(headers))
  value.body = check.body(request, headers, body)
  return check.result(value)
}

function checkResponse({ responses, location }: OperationPlan, response: ResponseInput) {
  const { status, headers, body } = response
  const check = new MessageCheck(location)
  const key = [String(status), `${String(status)[0]}XX`, 'default'].find((each) =>
    own(responses, each),
  )
  const plan = key === undefined ? {} : (responses[key] as MessagePlan)
  const allowed = key === undefined ? Object.keys(responses) : []
  if (allowed.length > 0) {
    const message = `the status must be ${allowed.join(' or ')}, found ${status}`
    check.reject('/status', 'status', message, { allowed, found: status })
  }
  const hasNoBody = body === undefined && (status < 200 || status === 204 || status === 304)
  return check.result({
    status,
    headers: check.headers(plan, headers),
    body: hasNoBody ? undefined : check.body(plan, headers, body),
  })
}

/** Makes an operation from the compiler's plan of it. */
export const defineOperation = (plan: OperationPlan): Operation => ({
  method: plan.method,
  path: plan.path,
  operationId: plan.operationId,
  request: (request) => checkRequest(plan, request),
  response: (response) => checkResponse(plan, response),
})
