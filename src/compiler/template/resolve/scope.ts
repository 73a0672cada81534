import { cached } from '../../shared/collections.js'
import type { Loop, Routine, Variable } from '../ir.js'

export const newVariable = (name: string): Variable => ({ name, isAssigned: false })

/** The variables that a context in a routine sees: those of the loops around it, and then the routine's own. */
export class Scope {
  constructor(
    readonly routine: Routine,
    /** One for each name that the routine mentions outside a loop of that name. Those that get no value are dropped. */
    readonly variables = new Map<string, Variable>(),
    readonly loop?: Loop,
    readonly outer?: Scope,
  ) {}

  inside(loop: Loop): Scope {
    return new Scope(this.routine, this.variables, loop, this)
  }

  /** Whether a loop gives the name its value. */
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
