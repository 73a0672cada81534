import { isBeyondMetaSchema } from '../schema-node.js'
import type { KeywordDefinition, Keywords } from './keyword.js'

/** Before the draft `since` the keyword is not defined, so any value is allowed. */
const annotation = (type: 'string' | 'boolean' | 'items', since: number): KeywordDefinition => ({
  annotates: true,
  isProse: type === 'string',
  read: (context, node) =>
    context.dialect.version >= since && !isBeyondMetaSchema(node) && context[type](node),
})

export const metaData: Keywords = {
  title: annotation('string', 4),
  description: annotation('string', 4),
  default: { annotates: true },
  examples: annotation('items', 6),
  readOnly: annotation('boolean', 7),
  writeOnly: annotation('boolean', 7),
  deprecated: annotation('boolean', 2019),
}
