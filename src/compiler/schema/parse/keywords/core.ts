import { isObject } from '../../../../runtime/values.js'
import { fail } from '../../../diagnostics/diagnostic.js'
import { nearest } from '../../../diagnostics/suggest.js'
import { constant } from '../constant.js'
import type { KeywordContext } from '../keyword-context.js'
import type { SchemaNode } from '../schema-node.js'
import { splitFragment } from '../uri.js'
import type { KeywordDefinition, Keywords } from './keyword.js'

export function target(context: KeywordContext, node: SchemaNode): SchemaNode {
  const reference = context.string(node)
  const found = context.parser.resolve(reference, context.schema.node)
  return (
    found ??
    fail('unresolved-reference', node.span(), [reference], referenceHint(context, reference))
  )
}

function referenceHint({ parser, schema }: KeywordContext, reference: string): string | undefined {
  const [uri] = splitFragment(reference)
  if (!parser.resolve(uri, schema.node)) {
    return /^https?:/.test(uri)
      ? "nothing is fetched: give it in the option 'schemas' or 'load'"
      : 'there is no such file or schema'
  }
  const cut = reference.lastIndexOf('/')
  const holder =
    cut > uri.length ? parser.resolve(reference.slice(0, cut), schema.node)?.value : undefined
  const meant = isObject(holder)
    ? nearest(reference.slice(cut + 1), Object.keys(holder))
    : undefined
  return meant && `did you mean '${reference.slice(0, cut + 1)}${meant}'?`
}

export function refer(context: KeywordContext, node: SchemaNode, to: SchemaNode): void {
  const { parser, scope, hops } = context
  const { nesting } = parser.limits
  // Checking here means that a chain which is too long is not read to its end.
  if (hops >= nesting)
    fail('limit-exceeded', node.span(), [
      'too many references follow each other',
      nesting,
      'nesting',
    ])
  context.add({ kind: 'ref', keyword: node.token, schema: parser.schemaAt(to, scope, hops + 1) })
}

/** A reference that lands on a dynamic anchor goes on to the outermost one of that name. */
function readDynamicReference(context: KeywordContext, node: SchemaNode): void {
  const first = target(context, node)
  const [, name] = splitFragment(node.value as string)
  const isDynamic = first.resource.dynamicAnchors.get(name) === first
  if (isDynamic) context.parser.dynamicNames.add(name)
  refer(context, node, (isDynamic && context.scope.bindings.get(name)) || first)
}

const text: KeywordDefinition = { read: (context, node) => context.string(node) }

const anchor: KeywordDefinition = {
  read: (context, node) =>
    context.expect(
      node,
      /^[a-z_][\w.:-]*$/i.test(context.string(node)),
      "a plain name, such as 'item-1'",
    ),
}

/** Real schemas use both `$defs` and `definitions` in every draft, so both are accepted. */
const definitions: KeywordDefinition = {
  holds: 'properties',
  read: (context, node) => context.entries(node),
}

export const core: Keywords = {
  $schema: text,
  id: { ...text, until: 4 },
  $id: { ...text, since: 6 },
  $anchor: { ...anchor, since: 2019 },
  $dynamicAnchor: { ...anchor, since: 2020 },
  $recursiveAnchor: { since: 2019, until: 2019, read: (context, node) => context.boolean(node) },
  $vocabulary: { since: 2019, read: (context, node) => context.entries(node) },
  $comment: {},
  $defs: definitions,
  definitions,
  $ref: { read: (context, node) => refer(context, node, target(context, node)) },
  $recursiveRef: { since: 2019, until: 2019, read: readDynamicReference },
  $dynamicRef: { since: 2020, read: readDynamicReference },
  errorMessage: {
    read(context, node) {
      const { value } = node
      context.expect(
        node,
        typeof value === 'string' || isObject(value),
        'a message, or an object of messages',
      )
      for (const each of isObject(value) ? context.entries(node) : []) {
        const holdsSeveral = isObject(each.value) || Array.isArray(each.value)
        context.expect(
          each,
          holdsSeveral || typeof each.value === 'string',
          'a message, or an object of messages',
        )
      }
      context.schema.messages = constant(context, node) as string
    },
  },
}
