import * as b from '../../codegen/builders.js'
import type { Names } from '../../codegen/names.js'
import type { Routine, Statement } from '../ir.js'
import { expressionsOf } from '../walk.js'
import type { EmitContext } from './context.js'
import { Frame, type Sink } from './frame.js'
import { emitBody, emitSpill, emitWrites, isWrite } from './statements.js'

/** An `end` as the last statement is not needed. */
const withoutEnd = (body: Statement[]) => (body.at(-1)?.kind === 'end' ? body.slice(0, -1) : body)

const stepsIn = (statements: Statement[]) =>
  statements
    .flatMap(expressionsOf)
    .reduce((sum, each) => sum + (each.kind === 'lookup' ? each.path.length : 0), 0)

/** Emits an include or a macro. It takes the pending output, appends its own, and returns both. */
export function emitRoutine(
  context: EmitContext,
  routine: Routine,
  name: b.Identifier,
  names: Names,
  streams: boolean,
): b.Statement {
  const frame = new Frame(context, names)
  const [rendering, out] = [names.fresh('rendering'), names.fresh('out')]
  const parameters = routine.parameters.map((variable) => frame.variable(variable))
  const sink: Sink = { out, rendering: () => rendering, streams, exit: () => [b.returns(out)] }
  const body = emitBody(withoutEnd(routine.body), frame, sink)
  const prologue = frame.prologue(routine.parameters, routine.locals)
  const data = frame.usesData ? [b.declare('const', frame.data(), b.member(rendering, 'data'))] : []
  const statements = [
    ...data,
    ...prologue,
    ...emitSpill(routine.span, frame, sink),
    ...body,
    ...sink.exit(),
  ]
  return b.func(name, [rendering, out, ...parameters], statements, streams)
}

/** Where rendering starts. `assert` checks the data first. */
export function emitEntry(
  context: EmitContext,
  name: b.Identifier,
  names: Names,
  streams: boolean,
  assert?: b.Identifier,
): b.Statement {
  const { body, span, parameters, locals } = context.template.routines[0] as Routine
  const statements = withoutEnd(body)
  const isOneSum = statements.length > 0 && statements.every(isWrite)
  const frame = new Frame(context, names, isOneSum && stepsIn(statements) === 1)
  const [data, callerContext, rendering, out] = [
    frame.data(),
    names.fresh('context'),
    names.fresh('rendering'),
    names.fresh('out'),
  ]
  const isLimited = context.config.settings.output !== undefined
  let hasState = false
  const state = () => {
    hasState = true
    return rendering
  }
  const checked = (helper: 'drain' | 'finish') =>
    context.call(helper, span, state(), out, context.location(span))
  const exit = () =>
    streams
      ? [...b.when(out, [b.statement(b.yields(isLimited ? checked('drain') : out))]), b.returns()]
      : [b.returns(isLimited || hasState ? checked('finish') : out)]
  const sink: Sink = { out, streams, rendering: state, exit }
  const emitted =
    !streams && !isLimited && isOneSum
      ? [b.returns(emitWrites(statements, frame, sink))]
      : [b.declare('let', out, b.literal('')), ...emitBody(statements, frame, sink), ...exit()]
  const prologue = [
    ...(assert ? [b.statement(b.call(assert, data))] : []),
    ...(hasState
      ? [b.declare('const', rendering, context.program.call('startRendering', data, callerContext))]
      : []),
    // A template that includes itself has parameters, which start with no value here.
    ...parameters.map((variable) => b.declare('let', frame.variable(variable))),
    ...frame.prologue(parameters, locals),
  ]
  return b.func(name, hasState ? [data, callerContext] : [data], [...prologue, ...emitted], streams)
}
