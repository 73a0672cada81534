/**
 * The strongly connected components that `roots` reach, each after all that it leads to (Tarjan's
 * algorithm). It keeps its own stack, because a chain of references can be longer than the call
 * stack allows.
 */
export function components<T>(roots: Iterable<T>, successors: (node: T) => readonly T[]): T[][] {
  const DONE = Infinity
  const found: T[][] = []
  const order = new Map<T, number>()
  const open: T[] = []
  const path: {
    node: T
    index: number
    low: number
    from: number
    next: readonly T[]
    cursor: number
  }[] = []
  const enter = (node: T) => {
    const index = order.size
    order.set(node, index)
    path.push({
      node,
      index,
      low: index,
      from: open.push(node) - 1,
      next: successors(node),
      cursor: 0,
    })
  }
  for (const root of roots) {
    if (!order.has(root)) enter(root)
    for (let frame = path.at(-1); frame; frame = path.at(-1)) {
      if (frame.cursor < frame.next.length) {
        const next = frame.next[frame.cursor++] as T
        const index = order.get(next)
        if (index === undefined) enter(next)
        else frame.low = Math.min(frame.low, index)
        continue
      }
      path.pop()
      const caller = path.at(-1)
      if (caller) caller.low = Math.min(caller.low, frame.low)
      if (frame.low < frame.index) continue
      const component = open.splice(frame.from)
      for (const node of component) order.set(node, DONE)
      found.push(component)
    }
  }
  return found
}

export const isCycle = <T>(
  component: readonly T[],
  successors: (node: T) => readonly T[],
): boolean => component.length > 1 || successors(component[0] as T).includes(component[0] as T)
