import type { Reading } from '../reading.js'
import type { Site } from '../site.js'

export interface KeywordDefinition {
  /** The first and the last draft that have it: 4, 6, 7, 2019 or 2020. */
  since?: number
  until?: number
  /** Where its value holds schemas: itself (or its items, if it is an array), or its members. */
  holds?: 'schemas' | 'members'
  /** Whether its value is an annotation. */
  annotates?: boolean
  /** Whether any string will do as its value. */
  isProse?: boolean
  /** Checks the value at `site`, and adds its rules. */
  read?(reading: Reading, site: Site): unknown
}

export type Keywords = Record<string, KeywordDefinition>
