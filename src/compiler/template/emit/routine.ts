import * as b from '../../codegen/builders.js'
import type { Names } from '../../codegen/names.js'
import type { Routine, Statement } from '../ir.js'
import { expressionsOf, statementsIn } from '../walk.js'
import type { EmitContext, OutputMode } from './context.js'
import { Frame, type Sink } from './frame.js'
import { emitBody, emitFunction, withoutEnd } from './statements.js'
import { emitConcatenation, emitSpill, isWrite } from './writes.js'

const stepsIn = (statements: Statement[]) =>
  statements
    .flatMap(expressionsOf)
    .reduce((sum, each) => sum + (each.kind === 'lookup' ? each.path.length : 0), 0)

export function emitRoutine(
  context: EmitContext,
  routine: Routine,
  name: b.Identifier,
  names: Names,
  mode: OutputMode,
): b.Statement {
  return b.func(name, ...emitFunction(routine, new Frame(context, names), mode), mode === 'chunks')
}

/** Emits the function where rendering starts. `assert` checks the data first. */
export function emitEntry(
  context: EmitContext,
  name: b.Identifier,
  names: Names,
  mode: OutputMode,
  assert?: b.Identifier,
): b.Statement {
  const { body, span, parameters, locals } = context.template.routines[0] as Routine
  const statements = withoutEnd(body)
  const isOneSum = statements.length > 0 && statements.every(isWrite)
  const frame = new Frame(context, names, isOneSum && stepsIn(statements) === 1)
  const data = frame.data()
  const [callerContext, rendering] = [names.fresh('context'), names.fresh('rendering')]
  const out = names.fresh(mode === 'bytes' ? 'at' : 'out')
  const location = () => context.location(span)
  const isLimited = context.config.settings.output !== undefined
  // With one value, the output is about as long as a string that the caller already has.
  const mayOverflow =
    mode === 'string' && statementsIn(body).filter(({ kind }) => kind === 'print').length > 1
  let hasState = false
  const state = () => {
    hasState = true
    return rendering
  }
  const checked = (helper: 'drain' | 'finish') =>
    context.call(helper, span, state(), out, location())
  const whole = (text: b.Expression) =>
    mayOverflow ? context.call('withinLimit', span, text, location()) : text
  const exits: Record<OutputMode, () => b.Statement[]> = {
    string: () => [b.returns(isLimited || hasState ? checked('finish') : whole(out))],
    chunks: () => [
      ...b.when(out, [b.statement(b.yields(isLimited ? checked('drain') : out))]),
      b.returns(),
    ],
    bytes: () => [...emitSpill(span, frame, sink), b.returns(out)],
  }
  const sink: Sink = { out, mode, rendering: state, exit: exits[mode] }
  const emitted =
    mode === 'string' && !isLimited && isOneSum
      ? [b.returns(whole(emitConcatenation(statements, frame, sink)))]
      : [
          b.declare('let', out, b.literal(mode === 'bytes' ? 0 : '')),
          ...emitBody(statements, frame, sink),
          ...sink.exit(),
        ]
  const error = names.fresh('error')
  const guarded =
    mayOverflow || (hasState && mode !== 'bytes')
      ? [
          b.tryCatch(emitted, error, [
            b.throws(context.program.call('asLimitError', error, location())),
          ]),
        ]
      : emitted
  const prologue = [
    ...(assert ? [b.statement(b.call(assert, data))] : []),
    ...(hasState
      ? [b.declare('const', rendering, context.program.call('startRendering', data, callerContext))]
      : []),
    // A template that includes itself has parameters, which start with no value here.
    ...parameters.map((variable) => b.declare('let', frame.variable(variable))),
    ...frame.prologue(parameters, locals),
  ]
  return b.func(
    name,
    hasState ? [data, callerContext] : [data],
    [...prologue, ...guarded],
    mode === 'chunks',
  )
}
