import { DepthError, type DepthOptions, MAX_DEPTH } from './depth.js'

/** The work on one array or object. In place of calling itself, it yields a `Descent` into each nested one. */
export type Steps = Generator<Descent, void, void>
export type Descent = readonly [container: object, steps: Steps]

/**
 * Runs a recursion on the heap, so that no limit can overflow the stack. A cycle is refused where it first closes,
 * not after `maxDepth` laps of it.
 */
export function descend(root: Descent, { maxDepth = MAX_DEPTH }: DepthOptions = {}): void {
  const stack: Descent[] = []
  const ancestors = new Set<object>()
  let entering: Descent | undefined = root
  for (;;) {
    if (entering) {
      if (stack.length >= maxDepth || ancestors.has(entering[0])) throw new DepthError(maxDepth)
      ancestors.add(entering[0])
      stack.push(entering)
    }
    const current = stack.at(-1)
    if (!current) return
    const [container, steps] = current
    entering = steps.next().value ?? undefined
    if (!entering) {
      ancestors.delete(container)
      stack.pop()
    }
  }
}
