import { drain, finish, startRendering } from '../../../runtime/template/index.js'
import { complete, drive } from '../../shared/trampoline.js'
import type { Routine, TemplateProgram } from '../ir.js'
import { siteOf } from '../operate.js'
import { run } from './statements.js'

/** Renders from the IR, with the helpers that emitted code calls: for hosts that forbid `new Function`. */
export function evaluator(
  { routines, config }: TemplateProgram,
  assert?: (data: unknown) => unknown,
) {
  const { body, span } = routines[0] as Routine
  const site = siteOf(span, config)
  const start = (data: unknown, context: unknown, streams: boolean) => {
    assert?.(data)
    const sink = { rendering: startRendering(data, context), out: '', streams }
    return { sink, task: run(body, { config, variables: new Map(), turns: new Map(), sink }) }
  }
  return {
    render(data?: unknown, context?: unknown): string {
      const { sink, task } = start(data, context, false)
      complete(task)
      return finish(sink.rendering, sink.out, site)
    },
    *chunks(data?: unknown, context?: unknown): Generator<string, void, undefined> {
      const { sink, task } = start(data, context, true)
      yield* drive(task)
      if (sink.out) yield drain(sink.rendering, sink.out, site)
    },
  }
}
