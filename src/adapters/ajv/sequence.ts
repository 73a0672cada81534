import { outlined } from './outline.js'
import { type Evaluated, type Pending, type Place, pass, type Step, type Walk } from './walk.js'

/** Joins steps. Unless `allErrors`, the first that fails is the last to run. */
export function sequence(given: (Step | undefined)[], allErrors: boolean): Step {
  const steps = given.filter((step): step is Step => step !== undefined && step !== pass)
  if (steps.length <= 1) return steps[0] ?? pass
  const resume = (place: Place, walk: Walk, evaluated?: Evaluated, from = 0): Pending => {
    const count = walk.errors.length
    for (let i = from; i < steps.length; i++) {
      const pending = (steps[i] as Step)(place, walk, evaluated)
      if (pending) return wait(pending, place, walk, evaluated, i + 1, count)
      if (!allErrors && walk.errors.length > count) break
    }
    return undefined
  }
  // A closure inside `resume` would make every call allocate, even where nothing is awaited.
  const wait = (
    pending: Promise<void>,
    place: Place,
    walk: Walk,
    evaluated: Evaluated | undefined,
    next: number,
    count: number,
  ) =>
    pending.then(() =>
      allErrors || walk.errors.length === count ? resume(place, walk, evaluated, next) : undefined,
    )
  return outlined({ kind: 'sequence', steps, allErrors }, resume)
}
