import { type Identifier, parse } from 'acorn'
import { RUNTIME } from '../runtime.js'
import type { CompiledCall } from './compile.js'

/** Turns compiled modules into functions that can stand in a user's module, where each call makes a new result. */
export class Inliner {
  readonly #helpers = new Set<string>()
  readonly #functions: string[] = []
  readonly #prefix: string
  /** The globals that the user's module hides behind names of its own. */
  readonly #hidden: string[]

  constructor(code: string, topLevelNames: string[]) {
    let prefix = 'precast$'
    while (code.includes(prefix)) prefix += '$'
    this.#prefix = prefix
    this.#hidden = topLevelNames.filter((name) => /^[A-Z]/.test(name) && name in globalThis)
  }

  /** Gives the expression that replaces the call. */
  add({ code, extras }: CompiledCall): string {
    const lines: string[] = []
    const exported = new Map<string, string>()
    for (const node of parse(code, { ecmaVersion: 'latest', sourceType: 'module' }).body) {
      if (node.type === 'ImportDeclaration') {
        const names = node.specifiers.map(({ local }) => local.name)
        for (const name of names) this.#helpers.add(name)
        lines.push(`const ${names.map((name) => `${name} = ${this.#prefix}${name}`).join(', ')};`)
      } else if (node.type === 'ExportNamedDeclaration') {
        for (const each of node.specifiers)
          exported.set((each.exported as Identifier).name, (each.local as Identifier).name)
      } else lines.push(code.slice(node.start, node.end))
    }
    const main = exported.get('default')
    for (const [name, value] of extras(exported)) lines.push(`${main}.${name} = ${value};`)
    const globals = this.#hidden.filter((name) => code.includes(name))
    const body = `${lines.join('\n')}\nreturn ${main};`
    const restored =
      globals.length > 0 ? `const { ${globals.join(', ')} } = globalThis;\n{\n${body}\n}` : body
    const name = `${this.#prefix}${this.#functions.length + 1}`
    this.#functions.push(`\nfunction ${name}() {\n${restored}\n}\n`)
    return `/* @__PURE__ */ ${name}()`
  }

  get imports(): string {
    const specifiers = Array.from(this.#helpers, (name) => `${name} as ${this.#prefix}${name}`)
    return specifiers.length > 0 ? `import { ${specifiers.join(', ')} } from '${RUNTIME}';` : ''
  }

  get functions(): string {
    return this.#functions.join('')
  }
}
