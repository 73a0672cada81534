import { type AST, ParseError, parseTOML } from 'toml-eslint-parser'
import { CompileError, diagnosticAt } from '../../compiler/diagnostics/diagnostic.js'
import type { Source } from '../../compiler/diagnostics/source.js'
import type { Located } from '../../compiler/host.js'
import { type JsonSpan, type SpanTree, spanAt } from '../../json/locate.js'
import { type JsonContainer, setInOrder } from '../../json/members.js'
import { isStackOverflow, libraryReason, withoutLoneCr } from './parser-support.js'
import { exactInteger, float } from './scalars.js'

interface LocatedValue extends SpanTree {
  value: unknown
  children?: Map<string, LocatedValue>
}

type KeyNode = AST.TOMLBare | AST.TOMLQuoted

/** Reads TOML 1.1, and so also TOML 1.0. */
export function parseToml(source: Source, { floats }: { floats?: boolean }): Located {
  function readValue(node: AST.TOMLContentNode): LocatedValue {
    switch (node.type) {
      case 'TOMLValue':
        return { value: scalarOf(node, floats), span: spanOf(node) }
      case 'TOMLArray': {
        const array = container([], spanOf(node))
        for (const [index, item] of node.elements.entries())
          add(array, String(index), readValue(item))
        return array
      }
      case 'TOMLInlineTable': {
        const table = container({}, spanOf(node))
        for (const pair of node.body) readPair(table, pair)
        return table
      }
    }
  }

  function readPair(table: LocatedValue, { key, value }: AST.TOMLKeyValue): void {
    let parent = table
    for (const part of key.keys) {
      const child = part === key.keys.at(-1) ? readValue(value) : container({}, spanOf(part))
      parent = parent.children?.get(nameOf(part)) ?? add(parent, nameOf(part), child, part)
    }
  }

  try {
    const root = container({}, { start: 0, end: 0 })
    const [{ body }] = parseTOML(withoutLoneCr(source.text), { tomlVersion: '1.1' }).body
    for (const node of body) {
      if (node.type === 'TOMLKeyValue') readPair(root, node)
      else {
        const table = openTable(root, node)
        for (const pair of node.body) readPair(table, pair)
      }
    }
    return { value: root.value, locate: (path) => spanAt(root, path) }
  } catch (error) {
    if (!(error instanceof ParseError) && !isStackOverflow(error)) throw error
    const [offset, reason] =
      error instanceof ParseError
        ? [error.index, libraryReason(error.message)]
        : [0, 'the data nests too deeply, or has a string that is too long for the TOML reader']
    throw new CompileError(diagnosticAt('invalid-toml', source.span(offset), reason))
  }
}

/** Returns the table that a header such as `[a.b]` or `[[a.b]]` names, creating what is missing. */
function openTable(root: LocatedValue, { key, kind, range, resolvedKey }: AST.TOMLTable) {
  const header = { start: range[0], end: key.range[1] + (kind === 'array' ? 2 : 1) }
  let table = root
  let written = 0
  // `resolvedKey` has the header's keys and, after each array of tables, the index of an item.
  for (const [depth, step] of resolvedKey.entries()) {
    const part = typeof step === 'string' ? key.keys[written++] : undefined
    const empty = typeof resolvedKey[depth + 1] === 'number' ? [] : {}
    const name = String(step)
    table = table.children?.get(name) ?? add(table, name, container(empty, header), part)
  }
  // A table that an earlier header only implied belongs to its own header.
  const last = key.keys.at(-1)
  table.span = withKey(header, kind === 'array' ? undefined : last)
  return table
}

const container = (value: JsonContainer, span: JsonSpan): LocatedValue => ({
  value,
  span,
  children: new Map(),
})

function add(parent: LocatedValue, name: string, child: LocatedValue, key?: KeyNode): LocatedValue {
  const target = parent.value as JsonContainer
  if (Array.isArray(target)) target.push(child.value)
  else setInOrder(target, name, child.value)
  child.span = withKey(child.span, key)
  parent.children?.set(name, child)
  return child
}

const spanOf = ({ range: [start, end] }: AST.TOMLNode): JsonSpan => ({ start, end })

const withKey = (span: JsonSpan, key: KeyNode | undefined): JsonSpan =>
  key ? { ...span, keyStart: key.range[0], keyEnd: key.range[1] } : span

const nameOf = (key: KeyNode) => (key.type === 'TOMLBare' ? key.name : key.value)

function scalarOf(node: AST.TOMLValue, floats: boolean | undefined): unknown {
  switch (node.kind) {
    case 'string':
    case 'boolean':
      return node.value
    case 'integer':
      return exactInteger(node.bigint)
    case 'float':
      return float(node.value, floats)
    case 'offset-date-time':
    case 'local-date-time':
    case 'local-date':
    case 'local-time':
      // TOML lets a space stand for the `T`, and lets the seconds be left out. RFC 3339 does not.
      return node.datetime
        .toUpperCase()
        .replace(' ', 'T')
        .replace(/(?<=(?:^|T)\d\d:\d\d)(?!:)/, ':00')
  }
}
