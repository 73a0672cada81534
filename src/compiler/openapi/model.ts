// A document once its references are followed and its version no longer matters.
import type { Field, PathSegment } from '../../runtime/openapi/plan.js'
import type { Schema } from '../schema/ir.js'
import type { SchemaNode } from '../schema/parse/schema-node.js'

export type Direction = 'request' | 'response'

/** A schema of a request or a response. It can be built once the document's schemas are parsed. */
export type SchemaUse = () => Schema

export type Encoding = Pick<Field, 'style' | 'separator' | 'explode' | 'isVerbatim' | 'allowsEmpty'>

export interface Parameter {
  name: string
  place: 'path' | 'query' | 'headers' | 'cookies'
  required: boolean
  encoding: Encoding
  schema: SchemaUse | undefined
  node: SchemaNode
}

export interface Media {
  /** The media type, as it is written. */
  name: string
  schema: SchemaUse | undefined
  /** The fields of a form that have a style. */
  encodings: Map<string, Encoding>
}

export interface Message {
  parameters: Parameter[]
  content: Media[]
  requiresBody: boolean
  querystring?: Media
}

export interface OperationModel {
  /** Its `operationId`, or else its method and path. */
  key: string
  operationId: string | undefined
  method: string
  path: string
  segments: PathSegment[]
  /** The paths of its servers. */
  bases: PathSegment[][]
  isWebhook: boolean
  request: Message
  responses: Map<string, Message>
  node: SchemaNode
}

export interface Example {
  node: SchemaNode
  schema: SchemaUse
}
