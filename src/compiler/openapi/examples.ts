import { unescapeToken } from '../../json/pointer.js'
import { createInterpreter } from '../schema/interpret/index.js'
import { isAssertion, type Schema, subschemas } from '../schema/ir.js'
import { childrenOf } from '../schema/parse/openapi/document.js'
import type { SchemaNode } from '../schema/parse/schema-node.js'
import { components } from '../shared/graph.js'
import type { DocumentReader } from './reader.js'

/** Whether a schema calls a function that only the built module can import. */
const callsModule = ({ rules }: Schema) =>
  rules.some((rule) => {
    if (!isAssertion(rule)) return false
    const callables =
      rule.kind === 'content' ? [rule.decode, rule.accepts] : ['test' in rule && rule.test]
    return callables.some((each) => each && each.kind !== 'helper' && each.kind !== 'value')
  })

/** Warns of each example that does not fit its schema, at the place of its first error. */
export function checkExamples(reader: DocumentReader): void {
  const parsed = reader.parsedSchemas()
  const examples = reader.examples.map(({ node, schema }) => ({ node, schema: schema() }))
  const all = components([...parsed, ...examples.map(({ schema }) => schema)], subschemas)
  const unrunnable = new Set<Schema>()
  for (const component of all) {
    const cannotRun = (each: Schema) =>
      callsModule(each) || subschemas(each).some((inner) => unrunnable.has(inner))
    if (component.some(cannotRun)) for (const each of component) unrunnable.add(each)
  }
  for (const schema of components(parsed, subschemas).flat()) {
    const { node, keywords } = schema
    const listed = Array.isArray(keywords.examples) ? childrenOf(node.at('examples')) : []
    for (const each of keywords.example === undefined ? listed : [node.at('example'), ...listed])
      examples.push({ node: each, schema })
  }

  const found: [place: SchemaNode, reason: string][] = []
  for (const { node, schema } of examples) {
    if (unrunnable.has(schema)) continue
    const result = createInterpreter(reader.set.graphOf(schema)).members.validate(node.value)
    const [first, ...others] = result.valid ? [] : result.errors
    if (!first) continue
    const place = first.instanceLocation
      .split('/')
      .slice(1)
      .reduce((parent: SchemaNode, token) => parent.at(unescapeToken(token)), node)
    const more = others.length > 0 ? ` (and ${others.length} more)` : ''
    found.push([place, first.message + more])
  }
  const located = found.map(([place, reason]) => ({ span: place.keySpan(), reason }))
  for (const { span, reason } of located.sort((a, b) => a.span.start - b.span.start))
    reader.report.warn('invalid-example', span, [reason])
}
