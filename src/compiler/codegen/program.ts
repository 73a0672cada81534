import * as runtime from '../../runtime/index.js'
import { cached } from '../shared/collections.js'
import * as b from './builders.js'
import { Names } from './names.js'

export type Helper = keyof typeof runtime

/**
 * A user's function that generated code calls. A module imports it; the runtime API is given it.
 */
export type External =
  | { kind: 'value'; value: unknown }
  | { kind: 'export'; from: string; name: string }
  /** A named export or a member of the default export, whichever the module turns out to have. */
  | { kind: 'lookup'; from: string; name: string }

/** A user's function, or one of the runtime's. */
export type Callable = External | { kind: 'helper'; name: Helper }

/** The generated code of one module, independent of how it will be loaded. */
export class Program {
  readonly names: Names
  readonly helpers = new Set<Helper>()
  readonly externals = new Map<unknown, { local: b.Identifier; external: External }>()
  /** Declarations that run in order on load. They are marked as free of side effects. */
  readonly constants: b.Statement[] = []
  readonly functions: b.Statement[] = []
  readonly exports = new Map<string, b.Identifier>()
  readonly #hoisted = new Map<unknown, b.Identifier>()
  readonly #pending: (() => void)[] = []

  constructor(reserved: Iterable<string> = []) {
    this.names = new Names([...Object.keys(runtime), ...reserved])
  }

  helper(name: Helper): b.Identifier {
    this.helpers.add(name)
    return b.id(name)
  }

  call(name: Helper, ...args: b.Expression[]): b.Expression {
    return b.call(this.helper(name), ...args)
  }

  external(hint: string, external: External): b.Identifier {
    if (external.kind === 'lookup') this.helper('exported')
    const key = external.kind === 'value' ? external.value : `${external.from}\0${external.name}`
    return cached(this.externals, key, () => ({ local: this.names.fresh(hint), external })).local
  }

  callable(hint: string, callable: Callable): b.Identifier {
    return callable.kind === 'helper' ? this.helper(callable.name) : this.external(hint, callable)
  }

  /** A module-level constant, one for each `key`. */
  hoist(hint: string, key: unknown, build: () => b.Expression): b.Identifier {
    return cached(this.#hoisted, key, () => {
      const value = build()
      const name = this.names.fresh(hint)
      this.constants.push(b.declare('const', name, value))
      return name
    })
  }

  /**
   * Names a function now and builds it later, so that long chains of functions need no deep
   * recursion.
   */
  define(hint: string, build: (name: b.Identifier, locals: Names) => b.Statement): b.Identifier {
    const name = this.names.fresh(hint)
    this.#pending.push(() => this.functions.push(build(name, this.names.scope())))
    return name
  }

  /** A function of one parameter that returns an expression. */
  defineOne(
    hint: string,
    parameter: string,
    build: (value: b.Identifier) => b.Expression,
  ): b.Identifier {
    return this.define(hint, (name, names) => {
      const value = names.fresh(parameter)
      return b.func(name, [value], [b.returns(build(value))])
    })
  }

  finish(): this {
    for (const build of this.#pending) build()
    this.#pending.length = 0
    return this
  }
}
