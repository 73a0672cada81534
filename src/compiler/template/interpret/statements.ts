import * as helpers from '../../../runtime/template/index.js'
import { CHUNK_LENGTH, type Rendering } from '../../../runtime/template/rendering.js'
import type { Site } from '../../../runtime/template/site.js'
import type { Members } from '../../../runtime/values.js'
import type { Span } from '../../diagnostics/source.js'
import { call, type Task } from '../../shared/trampoline.js'
import type { Call, Loop, Statement, Variable } from '../ir.js'
import { siteOf } from '../operate.js'
import type { Config } from '../options.js'
import { evaluate, evaluateOperands } from './expressions.js'

export interface Frame {
  config: Config
  variables: Map<Variable, unknown>
  /** The index and the count of each running loop. */
  turns: Map<Loop, [number, number]>
  sink: { rendering: Rendering; out: string; streams: boolean }
}

/** How a body was left, if not at its end. */
type Exit = 'break' | 'continue' | 'end' | undefined

export function* run(body: Statement[], frame: Frame): Task<Exit> {
  for (const statement of body) {
    const exit = yield* call(execute(statement, frame))
    if (exit) return exit
  }
  return undefined
}

function* execute(statement: Statement, frame: Frame): Task<Exit> {
  const { config, variables, sink } = frame
  const site = siteOf(statement.span, config)
  switch (statement.kind) {
    case 'text':
      sink.out += statement.text
      break
    case 'print': {
      const value = yield* evaluate(statement.value, frame)
      sink.out += statement.escapes ? helpers.escaped(value, site) : helpers.printed(value, site)
      break
    }
    case 'if':
      for (const { test, body } of statement.branches) {
        if (helpers.isTrue(yield* evaluate(test, frame))) return yield* run(body, frame)
      }
      return yield* run(statement.otherwise, frame)
    case 'for':
      return yield* repeat(statement, frame, site)
    case 'assign': {
      const { variable, path } = statement
      const value = yield* evaluate(statement.value, frame)
      variables.set(variable, helpers.withMember(variables.get(variable), path, value, site))
      break
    }
    case 'capture':
      variables.set(
        statement.variable,
        yield* capture(frame, site, (inner) => run(statement.body, inner)),
      )
      break
    case 'call':
      yield* invoke(statement, yield* evaluateOperands(statement, frame), frame)
      break
    case 'fail':
      return helpers.raise(statement.code, statement.reason, site)
    case 'spend':
      helpers.spend(sink.rendering, statement.steps, config.limits.steps, site)
      break
    default:
      return statement.kind
  }
  return undefined
}

function* spill(span: Span, { sink, config }: Frame): Task<void> {
  if (sink.out.length <= Math.min(CHUNK_LENGTH, config.limits.output)) return
  if (sink.streams) yield helpers.drain(sink.rendering, sink.out, siteOf(span, config))
  else helpers.spill(sink.rendering, sink.out, siteOf(span, config))
  sink.out = ''
}

function* repeat(loop: Loop, frame: Frame, site: Site): Task<Exit> {
  const { variables } = frame
  const { key, item, object } = loop
  const source = yield* evaluate(loop.source, frame)
  const list = key ? helpers.keysOf(source, site) : helpers.asList(source, site)
  for (const [index, each] of list.entries()) {
    yield* spill(loop.span, frame)
    frame.turns.set(loop, [index, list.length])
    if (key) variables.set(key, each)
    variables.set(item, key ? (source as Members)[each as string] : (each ?? null))
    const parent = object?.parent && variables.get(object.parent)
    if (object) variables.set(object.variable, helpers.loopObject(index, list.length, parent))
    const exit = yield* run(loop.body, frame)
    if (exit === 'break') break
    if (exit === 'end') return exit
  }
  return list.length === 0 ? yield* run(loop.otherwise, frame) : undefined
}

export function* invoke({ routine, span }: Call, values: unknown[], caller: Frame): Task<void> {
  const site = siteOf(span, caller.config)
  const variables = new Map(routine.parameters.map((variable, i) => [variable, values[i]]))
  const frame: Frame = { ...caller, variables, turns: new Map() }
  helpers.descend(frame.sink.rendering, site)
  try {
    yield* spill(routine.span, frame)
    yield* call(run(routine.body, frame))
  } catch (error) {
    throw helpers.through(error, site)
  }
  helpers.ascend(frame.sink.rendering)
}

/** What `write` writes, as a value. */
export function* capture(
  frame: Frame,
  site: Site,
  write: (inner: Frame) => Task<unknown>,
): Task<string> {
  const sink = { rendering: helpers.startCapture(frame.sink.rendering), out: '', streams: false }
  yield* write({ ...frame, sink })
  return helpers.finish(sink.rendering, sink.out, site)
}
