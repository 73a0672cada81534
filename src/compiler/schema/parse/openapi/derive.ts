import type { Rule, Schema } from '../../ir.js'
import type { KeywordContext } from '../keyword-context.js'
import { SchemaNode } from '../schema-node.js'

/** A schema that a keyword stands for, though the document does not spell it out at `node`. */
export function derive(context: KeywordContext, node: SchemaNode, rules: Rule[]): Schema {
  const schema = context.subschema(new SchemaNode(node.document, true, node, ''))
  schema.rules = rules
  return schema
}
