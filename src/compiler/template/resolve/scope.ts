import { cached } from '../../shared/collections.js'
import type { Loop, Routine, Variable } from '../ir.js'

export const newVariable = (name: string): Variable => ({ name, isAssigned: false })

/**
 * The variables that a point in a routine sees: those of the enclosing loops, then the routine's.
 */
export class Scope {
  constructor(
    readonly routine: Routine,
    /**
     * A variable for each name used outside a loop that binds it. Those never set are dropped
     * later.
     */
    readonly variables = new Map<string, Variable>(),
    readonly loop?: Loop,
    readonly outer?: Scope,
  ) {}

  inside(loop: Loop): Scope {
    return new Scope(this.routine, this.variables, loop, this)
  }

  /** Whether a loop returns the name its value. */
  isLoopVariable(name: string): boolean {
    const { loop, outer } = this
    return (
      !!loop &&
      (name === 'loop' ||
        name === loop.item.name ||
        name === loop.key?.name ||
        !!outer?.isLoopVariable(name))
    )
  }

  resolve(name: string): Variable {
    const { loop, outer } = this
    if (!loop || !outer) return cached(this.variables, name, () => newVariable(name))
    if (name === 'loop') {
      loop.object ??= { variable: newVariable(name), parent: outer.resolve(name) }
      return loop.object.variable
    }
    return name === loop.item.name
      ? loop.item
      : name === loop.key?.name
        ? loop.key
        : outer.resolve(name)
  }
}
