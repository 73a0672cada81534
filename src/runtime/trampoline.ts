/**
 * A computation that yields the computations that it depends on, and is resumed with their results.
 */
export type Task<T> = Generator<Task<unknown> | string, T, never>

/** Inside a task, `yield* call(other)` runs `other` without growing the call stack. */
export function* call<T>(task: Task<T>): Task<T> {
  return yield task
}

/**
 * Runs a task on an explicit stack, so that only our limits bound the depth. Text that tasks yield
 * is passed on.
 */
export function* drive<T>(root: Task<T>): Generator<string, T, undefined> {
  const stack: Task<unknown>[] = [root]
  let result: unknown
  let failed = false
  for (let task = stack.at(-1); task; task = stack.at(-1)) {
    let step: IteratorResult<Task<unknown> | string>
    try {
      step = failed ? task.throw(result) : task.next(result as never)
      failed = false
    } catch (error) {
      step = { done: true, value: error }
      failed = true
    }
    result = step.value
    if (step.done) stack.pop()
    else if (typeof step.value === 'string') yield step.value
    else stack.push(step.value)
  }
  if (failed) throw result
  return result as T
}

/** The result of a task that yields no text. */
export const complete = <T>(task: Task<T>): T => drive(task).next().value as T
