import { DepthError, type DepthOptions, MAX_DEPTH } from './depth.js'

/**
 * A generator that processes one array or object. Where a recursive function would call itself, it
 * yields a `Descent` into the nested container.
 */
export type Steps = Generator<Descent, void, void>
export type Descent = readonly [container: object, steps: Steps]

/** Runs a recursion on the heap, so that the call stack cannot overflow at any `maxDepth`. */
export function descend(root: Descent, { maxDepth = MAX_DEPTH }: DepthOptions = {}): void {
  const stack: Steps[] = []
  const containers: object[] = []
  let entering: Descent | undefined = root
  for (;;) {
    if (entering) {
      const [container, steps] = entering
      // Floyd's cycle test: a path that goes round a cycle soon meets its own midpoint. This finds
      // a cycle long before the path reaches `maxDepth`.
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
