import { TemplateCallable } from '../template/callable.js'
import type { SourceLocation } from '../template/location.js'
import { jinjaEqual } from './compare.js'
import { PyObject, pyInvalid } from './types.js'

/** What all the iterations of one loop share. */
interface PyLoopState {
  depth0?: number
  recurse?: TemplateCallable
  /** The arguments of the last call of `loop.changed`. */
  last?: unknown[]
}

class PyLoop extends PyObject {
  readonly #items: unknown[]
  readonly #index: number
  readonly #state: PyLoopState

  constructor(items: unknown[], index: number, state: PyLoopState) {
    super()
    this.#items = items
    this.#index = index
    this.#state = state
  }

  get type(): string {
    return 'LoopContext'
  }

  override size(): number {
    return this.#items.length
  }

  override repr(): string {
    return `<LoopContext ${this.#index + 1}/${this.size()}>`
  }

  override call(...[rendering, location, args, kwargs]: Parameters<TemplateCallable['call']>) {
    return this.#state.recurse
      ? this.#state.recurse.call(rendering, location, args, kwargs)
      : pyInvalid(location, "only a loop that is marked 'recursive' can be called")
  }

  override attribute(name: string): unknown {
    const index = this.#index
    const state = this.#state
    const { length } = this.#items
    switch (name) {
      case 'index':
        return index + 1
      case 'index0':
        return index
      case 'revindex':
        return length - index
      case 'revindex0':
        return length - index - 1
      case 'first':
        return index === 0
      case 'last':
        return index === length - 1
      case 'length':
        return length
      case 'depth':
        return (state.depth0 ?? 0) + 1
      case 'depth0':
        return state.depth0 ?? 0
      case 'previtem':
        return index ? this.#items[index - 1] : undefined
      case 'nextitem':
        return this.#items[index + 1]
      case 'cycle':
        return new TemplateCallable(name, (_, location, args) =>
          args.length
            ? args[index % args.length]
            : pyInvalid(location, 'no items to cycle through'),
        )
      case 'changed':
        return new TemplateCallable(name, (_, location, args) => {
          const isChanged = !jinjaEqual(location, state.last ?? null, args)
          state.last = args
          return isChanged
        })
      default:
        return undefined
    }
  }
}

export const jinjaLoop = (
  _: SourceLocation,
  items: unknown[],
  index: number,
  state: PyLoopState,
): unknown => new PyLoop(items, index, state)
