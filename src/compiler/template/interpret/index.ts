import { toUtf8 } from '../../../runtime/output.js'
import { drain, finish, startRendering } from '../../../runtime/template/index.js'
import { asLimitError } from '../../../runtime/template/rendering.js'
import { complete, drive } from '../../../runtime/trampoline.js'
import type { Routine, TemplateProgram } from '../ir.js'
import { locationOf } from '../operate.js'
import { run } from './interpreter.js'

/**
 * Renders from the IR, with the helpers that emitted code calls: for hosts that forbid `new
 * Function`.
 */
export function createInterpreter(
  { routines, config }: TemplateProgram,
  assert?: (data: unknown) => unknown,
) {
  const { body, span } = routines[0] as Routine
  const location = locationOf(span, config)
  const start = (data: unknown, context: unknown, streams: boolean) => {
    assert?.(data)
    const sink = { rendering: startRendering(data, context), out: '', streams }
    return { sink, task: run(body, { config, variables: new Map(), iterations: new Map(), sink }) }
  }
  function render(data?: unknown, context?: unknown): string {
    const { sink, task } = start(data, context, false)
    try {
      complete(task)
    } catch (error) {
      throw asLimitError(error, location)
    }
    return finish(sink.rendering, sink.out, location)
  }
  return {
    render,
    encode: (data?: unknown, context?: unknown) =>
      toUtf8(render(data, context)) as Uint8Array<ArrayBuffer>,
    *chunks(data?: unknown, context?: unknown): Generator<string, void, undefined> {
      const { sink, task } = start(data, context, true)
      yield* drive(task)
      if (sink.out) yield drain(sink.rendering, sink.out, location)
    },
  }
}
