// A validator's `output()` runs on the schema interpreter, which compiled code leaves out. A call
// of `compileSchema` can therefore be replaced only if nothing calls `output()` on its result.

import { readFileSync } from 'node:fs'
import type { AnyNode } from 'acorn'
import { globSync } from 'tinyglobby'
import { isScript } from '../selection.js'
import { staticName } from './literal.js'
import { isTypeWrapper, languageOf, Script } from './script.js'

/** Every bundle that holds a validator has this text. Such a file is an output, not a source. */
const BUNDLED_VALIDATOR = /\bvendor"?:\s*["'`]precast["'`]/

/**
 * Whether the script may call a method named `output`. Properties that only share the name do not
 * count: `config.output.path`, `const { output: [chunk] } = bundle`, `route.output(user).query()`.
 */
export function mayCallOutput(script: Script): boolean {
  return script.nodes.some((node) => {
    if (node.type === 'MemberExpression')
      return staticName(node.property, node.computed) === 'output' && mayBeCalled(node, script)
    if (node.type !== 'Property' || script.parentOf(node)?.type !== 'ObjectPattern') return false
    if (staticName(node.key, node.computed) !== 'output') return false
    const target = node.value.type === 'AssignmentPattern' ? node.value.left : node.value
    if (target.type !== 'Identifier') return !target.type.endsWith('Pattern')
    const references = script.referencesTo(target)
    return references.length === 0 || references.some((use) => mayBeCalled(use, script))
  })
}

function mayBeCalled(node: AnyNode, script: Script): boolean {
  const member = memberReadFrom(node, script)
  if (member !== undefined) return ['call', 'apply', 'bind'].includes(member)
  const parent = script.parentOf(node)
  if (parent?.type === 'CallExpression' && parent.callee === node) {
    // What `output()` returns is plain JSON, which has no methods of its own.
    const next = memberReadFrom(parent, script)
    return next === undefined || next in {} || !isCallee(script.parentOf(parent), script)
  }
  if (parent?.type === 'AssignmentExpression') return parent.right === node
  return !/^(?:Binary|Unary|Update|ForOf|ForIn|Spread|TemplateLiteral)/.test(parent?.type ?? '')
}

function isCallee(node: AnyNode | undefined, script: Script): boolean {
  const parent = node && script.parentOf(node)
  return parent?.type === 'CallExpression' && parent.callee === node
}

/** Returns `name` if the code around `node` is `node.name`. */
function memberReadFrom(node: AnyNode, script: Script): string | undefined {
  const parent = script.parentOf(node)
  return parent?.type === 'MemberExpression' && parent.object === node
    ? staticName(parent.property, parent.computed)
    : undefined
}

/**
 * Whether the object that `node` evaluates to can reach other modules. It cannot if the script
 * only ever reads named members from it, as in `const port = compileSchema(…); port.is(80)`.
 */
export function escapes(node: AnyNode, script: Script): boolean {
  const parent = script.parentOf(node)
  if (parent && isTypeWrapper(parent)) return escapes(parent, script)
  if (memberReadFrom(node, script) !== undefined) return false
  if (parent?.type !== 'VariableDeclarator') return true
  const { id } = parent
  if (id.type === 'ObjectPattern') return id.properties.some(({ type }) => type === 'RestElement')
  const statement = script.parentOf(script.parentOf(parent) ?? parent)
  if (id.type !== 'Identifier' || statement?.type === 'ExportNamedDeclaration') return true
  return script.referencesTo(id).some((use) => memberReadFrom(use, script) === undefined)
}

/**
 * Whether any script below `folder` may call `output()`. This reads the folder and not the module
 * graph, because a bundler asks for each module before it knows the others.
 */
export function folderMayCallOutput(folder: string, ignore: string[]): boolean {
  const files = globSync('**', { cwd: folder, absolute: true, ignore, followSymbolicLinks: false })
  return files.filter(isScript).some((file) => {
    let code = ''
    try {
      code = readFileSync(file, 'utf8')
      if (!/\boutput\b/.test(code) || BUNDLED_VALIDATOR.test(code)) return false
      return mayCallOutput(new Script(code, languageOf(file)))
    } catch {
      // A Vue or Svelte component, for example, does not parse as a script.
      return /\.output\s*\(/.test(code)
    }
  })
}
