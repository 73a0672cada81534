import {
  type AnyNode,
  type Expression,
  type Identifier,
  type Literal,
  type Program,
  parse,
} from 'acorn'
import { fail, optionsSpan } from '../diagnostics/diagnostic.js'
import type { Report } from '../diagnostics/report.js'
import { Source } from '../diagnostics/source.js'
import type { Host } from '../host.js'
import { type Provider, provideValues } from './provider.js'

interface Request {
  /** The option that takes the functions themselves, and its value. */
  option: string
  values: Readonly<Record<string, unknown>> | undefined
  from: string | undefined
  filename: string | undefined
}

/** The functions that a module exports, by name or as members of its default export. The module is never run. */
export function provideModule(
  { option, values = {}, from, filename }: Request,
  host: Host,
  report: Report,
): Provider {
  if (from === undefined) {
    if (Object.keys(values).length === 0) return provideValues()
    return fail(
      'needs-module',
      optionsSpan(),
      [option],
      `export them from a module, and name it in '${option}From'`,
    )
  }
  const path = host.resolveModule(from, filename)
  const text = path === undefined ? undefined : host.readFile(path)
  if (path !== undefined) report.dependencies.add(path)
  const { named, members, complete } =
    path === undefined || text === undefined || /\.[cm]?tsx?$/.test(path)
      ? { named: [], members: [], complete: false }
      : readExports(from, new Source(path, text))
  const names = [
    ...named,
    ...members,
    ...(complete ? [] : likelyExports(text ?? '')),
    ...Object.keys(values),
  ]
  const lookup = (name: string) => ({ kind: 'lookup', from, name }) as const
  return {
    names,
    get(name) {
      if (named.includes(name) && /^[\w$]+$/.test(name) && !/^\d/.test(name))
        return { kind: 'export', from, name }
      return names.includes(name) ? lookup(name) : undefined
    },
    guess: (name) => (complete ? undefined : lookup(name)),
  }
}

/** What TypeScript or CommonJS, which are not parsed here, plainly export. */
const likelyExports = (text: string): string[] =>
  Array.from(
    text.matchAll(/^(?:export (?:const|function) |(?:module\.)?exports\.)([\w$]+)/gm),
    ([, name]) => name as string,
  )

function readExports(specifier: string, source: Source) {
  const named: string[] = []
  const members: string[] = []
  let complete = true
  const nameOf = (node: Expression) => (node as Identifier).name ?? String((node as Literal).value)
  const { body } = parseModule(specifier, source)
  for (const node of body) {
    if (node.type === 'ExportAllDeclaration') complete = false
    if (node.type === 'ExportDefaultDeclaration') {
      if (node.declaration.type !== 'ObjectExpression') complete = false
      else {
        for (const property of node.declaration.properties) {
          if (property.type === 'Property' && !property.computed) members.push(nameOf(property.key))
          else complete = false
        }
      }
    }
    if (node.type !== 'ExportNamedDeclaration') continue
    const { declaration, specifiers } = node
    const declared =
      declaration?.type === 'VariableDeclaration'
        ? declaration.declarations
        : declaration
          ? [declaration]
          : []
    for (const id of [
      ...declared.map((each) => each.id),
      ...specifiers.map((each) => each.exported),
    ]) {
      if ((id.type === 'Identifier' || id.type === 'Literal') && nameOf(id) !== 'default')
        named.push(nameOf(id))
      else complete = false
    }
  }
  // With no export in sight, it is CommonJS.
  complete &&= named.length + members.length > 0
  return {
    named,
    members: complete ? members : [...members, ...likelyMembers(body).map(nameOf)],
    complete,
  }
}

/** The keys of an object that is a module's main export, perhaps through a variable. Other code may add to it. */
function likelyMembers(body: Program['body']): Expression[] {
  const variables = body.flatMap((node) =>
    node.type === 'VariableDeclaration' ? node.declarations : [],
  )
  return body.flatMap((node) => {
    const value =
      node.type === 'ExportDefaultDeclaration' ? node.declaration : assignedExports(node)
    const object =
      value?.type === 'Identifier'
        ? variables.find(({ id }) => isNamed(id, value.name))?.init
        : value
    if (object?.type !== 'ObjectExpression') return []
    return object.properties.flatMap((each) =>
      each.type === 'Property' && !each.computed ? [each.key] : [],
    )
  })
}

const isNamed = (node: AnyNode, name: string) => node.type === 'Identifier' && node.name === name

function assignedExports(node: AnyNode): Expression | undefined {
  if (node.type !== 'ExpressionStatement' || node.expression.type !== 'AssignmentExpression')
    return undefined
  const { left, right } = node.expression
  const assigns = (object: string, member: string) =>
    left.type === 'MemberExpression' &&
    isNamed(left.object, object) &&
    isNamed(left.property, member)
  return assigns('module', 'exports') || assigns('exports', 'default') ? right : undefined
}

function parseModule(specifier: string, source: Source): Program {
  try {
    return parse(source.text, { ecmaVersion: 'latest', sourceType: 'module' })
  } catch (error) {
    const { message, pos = 0 } = error as SyntaxError & { pos?: number }
    return fail('invalid-module', source.span(pos), [
      specifier,
      message.replace(/ \(\d+:\d+\)$/, ''),
    ])
  }
}
