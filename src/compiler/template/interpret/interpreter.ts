import { callFunction } from '../../../runtime/template/functions.js'
import * as helpers from '../../../runtime/template/index.js'
import { isTrue } from '../../../runtime/template/kinds.js'
import type { SourceLocation } from '../../../runtime/template/location.js'
import { lookup, lookupOrThrow } from '../../../runtime/template/lookup.js'
import { metered } from '../../../runtime/template/meter.js'
import { CHUNK_LENGTH, type Rendering } from '../../../runtime/template/rendering.js'
import { loopObject } from '../../../runtime/template/variables.js'
import { call, complete, type Task } from '../../../runtime/trampoline.js'
import type { JsonObject } from '../../../runtime/values.js'
import { valueOfCallable } from '../../codegen/instantiate.js'
import type { Span } from '../../diagnostics/source.js'
import { cached } from '../../shared/collections.js'
import type { Call, Expression, Loop, Routine, Statement, Variable } from '../ir.js'
import { callHelper, locationOf, operate } from '../operate.js'
import type { Config } from '../options.js'

export interface Frame {
  config: Config
  variables: Map<Variable, unknown>
  /** For a closure, the frame in which it was defined. */
  outer?: Frame
  /** The index and the count of each running loop. */
  iterations: Map<Loop, [number, number]>
  sink: { rendering: Rendering; out: string; streams: boolean }
}

/** The statement that left a body early, if any. */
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
  const location = locationOf(statement.span, config)
  switch (statement.kind) {
    case 'text':
      sink.out += statement.text
      break
    case 'print': {
      const value = yield* evaluate(statement.value, frame)
      sink.out += statement.escapes
        ? helpers.escaped(value, location)
        : helpers.printed(value, location)
      break
    }
    case 'if':
      for (const { test, body } of statement.branches) {
        if (helpers.isTrue(yield* evaluate(test, frame))) return yield* run(body, frame)
      }
      return yield* run(statement.otherwise, frame)
    case 'for':
      return yield* repeat(statement, frame, location)
    case 'assign': {
      const { variable, path } = statement
      const value = yield* evaluate(statement.value, frame)
      const owned =
        statement.owned &&
        (cached(variables, statement.owned, () => new WeakSet()) as WeakSet<object>)
      variables.set(
        variable,
        helpers.withMember(variables.get(variable), path, value, location, owned),
      )
      break
    }
    case 'define':
      variables.set(statement.variable, closureOf(statement.closure, frame))
      break
    case 'evaluate':
      yield* evaluate(statement.value, frame)
      break
    case 'capture': {
      let exit: Exit
      const text = yield* capture(frame, location, function* (inner): Task<void> {
        exit = yield* run(statement.body, inner)
      })
      if (!exit) variables.set(statement.variable, text)
      return exit
    }
    case 'call':
      yield* invoke(statement, yield* evaluateOperands(statement, frame), frame)
      break
    case 'fail':
      return helpers.raise(statement.code, statement.reason, location)
    case 'spend':
      helpers.spend(sink.rendering, statement.steps, config.limits.steps, location)
      break
    case 'break':
    case 'continue':
    case 'end':
      return statement.kind
  }
  return undefined
}

function* spill(span: Span, { sink, config }: Frame): Task<void> {
  if (sink.out.length <= Math.min(CHUNK_LENGTH, config.limits.output)) return
  if (sink.streams) yield helpers.drain(sink.rendering, sink.out, locationOf(span, config))
  else helpers.spill(sink.rendering, sink.out, locationOf(span, config))
  sink.out = ''
}

function* repeat(loop: Loop, frame: Frame, location: SourceLocation): Task<Exit> {
  const { variables } = frame
  const { key, item, object } = loop
  const source = yield* evaluate(loop.source, frame)
  const list = key ? helpers.keysOf(source, location) : helpers.asList(source, location)
  for (const [index, each] of list.entries()) {
    yield* spill(loop.span, frame)
    frame.iterations.set(loop, [index, list.length])
    if (key) variables.set(key, each)
    variables.set(
      item,
      key ? (source as JsonObject)[each as string] : loop.isChecked ? each : (each ?? null),
    )
    const parent = object?.parent && variables.get(object.parent)
    if (object) variables.set(object.variable, helpers.loopObject(index, list.length, parent))
    const exit = yield* run(loop.body, frame)
    if (exit === 'break') break
    if (exit === 'end') return exit
  }
  return list.length === 0 ? yield* run(loop.otherwise, frame) : undefined
}

export function* invoke({ routine, span }: Call, values: unknown[], caller: Frame): Task<void> {
  const location = locationOf(span, caller.config)
  const variables = new Map(routine.parameters.map((variable, i) => [variable, values[i]]))
  const frame: Frame = { ...caller, variables, iterations: new Map(), outer: undefined }
  helpers.descend(frame.sink.rendering, location)
  try {
    yield* spill(routine.span, frame)
    yield* call(run(routine.body, frame))
  } catch (error) {
    throw helpers.through(error, location)
  }
  helpers.ascend(frame.sink.rendering)
}

/** A function with the same signature as an emitted closure, so that the same helpers call it. */
function closureOf({ parameters, locals, body, span }: Routine, outer: Frame) {
  return (rendering: Rendering, out: string, ...values: unknown[]): string => {
    const variables = new Map<Variable, unknown>(locals.map((variable) => [variable, undefined]))
    for (const [i, variable] of parameters.entries()) variables.set(variable, values[i])
    const sink = { rendering, out, streams: false }
    const frame = { ...outer, variables, iterations: new Map(outer.iterations), sink, outer }
    complete(spill(span, frame))
    complete(run(body, frame))
    return sink.out
  }
}

function valueOfVariable(variable: Variable, frame: Frame): unknown {
  let owner = frame
  while (owner.outer && !owner.variables.has(variable)) owner = owner.outer
  return owner.variables.get(variable)
}

/** Runs `write`, and returns its output as a value. */
export function* capture(
  frame: Frame,
  location: SourceLocation,
  write: (inner: Frame) => Task<unknown>,
): Task<string> {
  const sink = { rendering: helpers.startCapture(frame.sink.rendering), out: '', streams: false }
  yield* write({ ...frame, sink })
  return helpers.finish(sink.rendering, sink.out, location)
}

export function* evaluateOperands(
  { operands }: Pick<Call, 'operands'>,
  frame: Frame,
): Task<unknown[]> {
  const values: unknown[] = []
  for (const operand of operands) values.push(operand && (yield* call(evaluate(operand, frame))))
  return values
}

export function* evaluate(expression: Expression, frame: Frame): Task<unknown> {
  const { config, variables, sink } = frame
  const { rendering } = sink
  const location = () => locationOf(expression.span, config)
  const resultOf = (operand: Expression) => call(evaluate(operand, frame))
  switch (expression.kind) {
    case 'literal':
      return expression.value
    case 'array':
      return yield* evaluateOperands(expression, frame)
    case 'object': {
      const values = yield* evaluateOperands(expression, frame)
      return Object.fromEntries(expression.keys.map((key, i) => [key, values[i]]))
    }
    case 'data':
      return rendering.data
    case 'variable':
      return valueOfVariable(expression.variable, frame)
    case 'store': {
      const value = yield* resultOf(expression.operands[0])
      variables.set(expression.variable, value)
      return value
    }
    case 'once':
      return (yield* evaluateOperands(expression, frame))[1]
    case 'operation':
      return callHelper(
        expression.helper,
        location(),
        ...(yield* evaluateOperands(expression, frame)),
      )
    case 'property': {
      const { helper, name, label, operands } = expression
      return callHelper(helper, location(), yield* resultOf(operands[0]), name, label || undefined)
    }
    case 'field':
      return ((yield* resultOf(expression.operands[0])) as JsonObject)[expression.name]
    case 'reference':
      return valueOfCallable(expression.target)
    case 'rendering':
      return rendering
    case 'lookup': {
      const { path, name, optional } = expression
      const variable = expression.variable && variables.get(expression.variable)
      const found = lookup(path, rendering.data, variable)
      return found !== undefined || optional
        ? found
        : lookupOrThrow(location(), path, rendering.data, variable, name)
    }
    case 'loop':
      return loopObject(...(frame.iterations.get(expression.loop) as [number, number]), undefined)[
        expression.field
      ]
    case 'builtin':
      return operate(expression, yield* evaluateOperands(expression, frame), location())
    case 'function': {
      const { name, callee } = expression
      const values = yield* evaluateOperands(expression, frame)
      return callFunction(
        rendering,
        location(),
        name,
        callee.kind === 'value' ? callee.value : undefined,
        ...values,
      )
    }
    case 'macro': {
      const values = yield* evaluateOperands(expression, frame)
      return yield* capture(frame, location(), (inner) => invoke(expression, values, inner))
    }
    case 'not':
      return !isTrue(yield* resultOf(expression.operands[0]))
    case 'defined':
      return (yield* resultOf(expression.operands[0])) !== undefined
    case 'and':
      return (
        isTrue(yield* resultOf(expression.operands[0])) &&
        isTrue(yield* resultOf(expression.operands[1]))
      )
    case 'or':
      return (
        isTrue(yield* resultOf(expression.operands[0])) ||
        isTrue(yield* resultOf(expression.operands[1]))
      )
    case 'default': {
      const value = yield* resultOf(expression.operands[0])
      return value === undefined ? yield* resultOf(expression.operands[1]) : value
    }
    case 'conditional':
      return yield* resultOf(
        expression.operands[isTrue(yield* resultOf(expression.operands[0])) ? 1 : 2],
      )
    case 'metered':
      return metered(
        rendering,
        yield* resultOf(expression.operands[0]),
        expression.deep,
        config.limits.steps,
        location(),
      )
  }
}
