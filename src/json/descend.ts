import { DepthError, type DepthOptions, MAX_DEPTH } from './depth.js'

/** The work on one array or object. In place of calling itself, it yields a `Descent` into each nested one. */
export type Steps = Generator<Descent, void, void>
export type Descent = readonly [container: object, steps: Steps]

/** Runs a recursion on the heap, so that no limit can overflow the stack. */
export function descend(root: Descent, { maxDepth = MAX_DEPTH }: DepthOptions = {}): void {
  const stack: Steps[] = []
  const containers: object[] = []
  let entering: Descent | undefined = root
  for (;;) {
    if (entering) {
      const [container, steps] = entering
      // Floyd's test: a path round a cycle soon meets its own midpoint, long before `maxDepth` laps of wasted work.
      const isCyclic = container === containers[containers.length >> 1]
      if (isCyclic || stack.length >= maxDepth) throw new DepthError(maxDepth)
      containers.push(container)
      stack.push(steps)
    }
    const current = stack.at(-1)
    if (!current) return
    entering = current.next().value ?? undefined
    if (!entering) {
      containers.pop()
      stack.pop()
    }
  }
}
