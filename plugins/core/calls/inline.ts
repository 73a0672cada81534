import type { AnyNode } from 'acorn'
import MagicString from 'magic-string'
import { RUNTIME } from '../runtime.js'
import type { CompiledCall } from './compile.js'
import { staticName } from './literal.js'
import { Script } from './script.js'

/**
 * Turns compiled modules into functions that are appended to the user's module.
 *
 *     import { need } from 'precast/runtime'      function precast$1() {
 *     function render(data) { … }             →     const need = precast$need
 *     export { render as default }                  function render(data) { … }
 *                                                   return render
 *                                                 }
 *
 * Each call of such a function creates a new result, as the call that it replaces did.
 */
export class Inliner {
  readonly #helpers = new Set<string>()
  readonly #functions: string[] = []
  readonly #prefix: string
  readonly #userNames: Set<string>

  constructor(code: string, topLevelNames: Set<string>) {
    let prefix = 'precast$'
    while (code.includes(prefix)) prefix += '$'
    this.#prefix = prefix
    this.#userNames = topLevelNames
  }

  /** Adds a function for the call, and returns its name. */
  add({ code, attachesExports, extraMembers }: CompiledCall): string {
    const module = new Script(code)
    const text = new MagicString(code)
    const exports = new Map<string | undefined, string | undefined>()
    const lines: string[] = []
    for (const node of module.nodes.filter(isLessThan)) {
      // Without parentheses, TypeScript reads `f(a < b, c > (d))` as a call with type arguments.
      text.prependRight(node.start, '(').appendLeft(node.end, ')')
    }
    for (const node of module.program.body) {
      if (node.type === 'ImportDeclaration') {
        for (const specifier of node.specifiers) {
          const { local } = specifier
          const helper = ('imported' in specifier && staticName(specifier.imported)) || local.name
          this.#helpers.add(helper)
          lines.push(`const ${local.name} = ${this.#prefix}${helper};`)
        }
      } else if (node.type === 'ExportNamedDeclaration') {
        for (const { exported, local } of node.specifiers)
          exports.set(staticName(exported), staticName(local))
      } else lines.push(text.slice(node.start, node.end))
    }
    const result = exports.get('default')
    exports.delete('default')
    const members = [...(attachesExports ? exports : []), ...Object.entries(extraMembers)]
    lines.push(...members.map(([name, value]) => `${result}.${name} = ${value};`))
    lines.push(`return ${result};`)

    const name = `${this.#prefix}${this.#functions.length + 1}`
    const body = this.#withGlobals(lines.join('\n'), module.globals.add('Error'))
    this.#functions.push(`\nfunction ${name}() {\n${body}\n}\n`)
    return name
  }

  /** The import of the runtime's helpers that the functions need. */
  get imports(): string {
    const specifiers = Array.from(this.#helpers, (name) => `${name} as ${this.#prefix}${name}`)
    return specifiers.length > 0 ? `import { ${specifiers.join(', ')} } from '${RUNTIME}';` : ''
  }

  get functions(): string {
    return this.#functions.join('')
  }

  /** Restores the globals that the user's module hides behind its own declarations. */
  #withGlobals(body: string, globals: Set<string>): string {
    const hidden = [...globals].filter((name) => this.#userNames.has(name))
    return hidden.length > 0 ? `const { ${hidden.join(', ')} } = globalThis;\n{\n${body}\n}` : body
  }
}

const isLessThan = (node: AnyNode) => node.type === 'BinaryExpression' && node.operator === '<'
