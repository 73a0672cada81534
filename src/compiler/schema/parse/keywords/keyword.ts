import type { KeywordContext } from '../keyword-context.js'
import type { SchemaNode } from '../schema-node.js'

export interface KeywordDefinition {
  /** The first and the last draft that have it: 4, 6, 7, 2019 or 2020. */
  since?: number
  until?: number
  /** Where its value holds schemas: itself (or its items, if it is an array), or its properties. */
  holds?: 'schemas' | 'properties'
  /** Whether its value is an annotation. */
  annotates?: boolean
  /** Whether any string will do as its value. */
  isProse?: boolean
  /** Checks the value at `node`, and adds its rules. */
  read?(context: KeywordContext, node: SchemaNode): unknown
}

export type Keywords = Record<string, KeywordDefinition>
