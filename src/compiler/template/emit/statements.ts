import * as b from '../../codegen/builders.js'
import type { Loop, Routine, Statement, StatementOf } from '../ir.js'
import type { OutputMode } from './context.js'
import { emitExpression, emitOperands, emitTest } from './expressions.js'
import { Frame, type Sink } from './frame.js'
import { emitSpill, emitWrites, isWrite, type Write } from './writes.js'

export function emitBody(body: Statement[], frame: Frame, sink: Sink): b.Statement[] {
  const emitted: b.Statement[][] = []
  const writes: Write[] = []
  for (const statement of body) {
    if (isWrite(statement)) writes.push(statement)
    else
      emitted.push(emitWrites(writes.splice(0), frame, sink), emitStatement(statement, frame, sink))
  }
  emitted.push(emitWrites(writes, frame, sink))
  return emitted.flat()
}

/** An `end` as the last statement is not needed. */
export const withoutEnd = (body: Statement[]): Statement[] =>
  body.at(-1)?.kind === 'end' ? body.slice(0, -1) : body

/**
 * Emits an include, a macro or a closure. It takes the pending output, and returns it with its own.
 */
export function emitFunction(
  routine: Routine,
  frame: Frame,
  mode: OutputMode,
): [parameters: b.Identifier[], body: b.Statement[]] {
  const { names } = frame
  const [rendering, out] = [names.fresh('rendering'), names.fresh(mode === 'bytes' ? 'at' : 'out')]
  const parameters = routine.parameters.map((variable) => frame.variable(variable))
  const sink: Sink = { out, rendering: () => rendering, mode, exit: () => [b.returns(out)] }
  const body = emitBody(withoutEnd(routine.body), frame, sink)
  const prologue = frame.prologue(routine.parameters, routine.locals)
  const data = frame.usesData ? [b.declare('const', frame.data(), b.member(rendering, 'data'))] : []
  const spill = emitSpill(routine.span, frame, sink)
  return [
    [rendering, out, ...parameters],
    [...data, ...prologue, ...spill, ...body, ...sink.exit()],
  ]
}

function emitStatement(
  statement: Exclude<Statement, Write>,
  frame: Frame,
  sink: Sink,
): b.Statement[] {
  const { context } = frame
  const { span } = statement
  switch (statement.kind) {
    case 'if':
      return emitIf(statement, frame, sink)
    case 'for':
      return emitLoop(statement, frame, sink)
    case 'assign': {
      const { path } = statement
      const variable = frame.variable(statement.variable)
      const value = emitExpression(statement.value, frame, sink)
      const owned =
        statement.owned &&
        b.assignment(frame.variable(statement.owned), b.construct(b.id('WeakSet')), '??=')
      const rest = b.optionalArguments(b.json(path), value, context.location(span), owned)
      const whole = path.length > 0 ? context.call('withMember', span, variable, ...rest) : value
      return [
        b.assign(
          b.located(variable, () => span),
          whole,
        ),
      ]
    }
    case 'evaluate':
      return [b.statement(emitExpression(statement.value, frame, sink))]
    case 'define': {
      const inner = new Frame(context, frame.names, false, frame)
      const closure = b.closure(...emitFunction(statement.closure, inner, 'string'))
      return [b.assign(frame.variable(statement.variable), closure)]
    }
    case 'capture': {
      const [out, rendering] = [frame.names.fresh('out'), frame.names.fresh('capture')]
      return [
        b.declare('const', rendering, context.program.call('startCapture', sink.rendering())),
        b.declare('let', out, b.literal('')),
        ...emitBody(statement.body, frame, {
          ...sink,
          out,
          rendering: () => rendering,
          mode: 'string',
        }),
        b.assign(
          frame.variable(statement.variable),
          context.call('finish', span, rendering, out, context.location(span)),
        ),
      ]
    }
    case 'call':
      return emitCall(statement, frame, sink)
    case 'break':
      return [b.breaks()]
    case 'continue':
      return [b.continues()]
    case 'end':
      return sink.exit()
    case 'fail':
      return [
        b.statement(
          context.call(
            'raise',
            span,
            b.literal(statement.code),
            b.literal(statement.reason),
            context.location(span),
          ),
        ),
      ]
    case 'spend': {
      const [steps, limit] = [b.literal(statement.steps), b.literal(context.config.limits.steps)]
      return [
        b.statement(
          context.call('spend', span, sink.rendering(), steps, limit, context.location(span)),
        ),
      ]
    }
  }
}

function emitIf(
  { branches, otherwise }: StatementOf<'if'>,
  frame: Frame,
  sink: Sink,
): b.Statement[] {
  const arms = branches.map(({ test, body }) => ({
    test: emitTest(test, frame, sink),
    body: emitBody(body, frame, sink),
  }))
  const last = emitBody(otherwise, frame, sink)
  if (arms.length <= 32)
    return arms.reduceRight((rest, { test, body }) => [b.ifElse(test, body, rest)], last)
  // Engines nest a chain of `else if`, and cannot parse a very long one.
  const label = frame.names.fresh('chosen')
  return [
    b.labelled(
      label,
      b.block([
        ...arms.map(({ test, body }) => b.ifElse(test, [...body, b.breaks(label)], [])),
        ...last,
      ]),
    ),
  ]
}

function emitLoop(loop: Loop, frame: Frame, sink: Sink): b.Statement[] {
  const { context, names } = frame
  const { key, item, object, isChecked, span } = loop
  const source = emitExpression(loop.source, frame, sink)
  const [list, index] = [names.fresh(key ? 'object' : `${item.name} list`), names.fresh('i')]
  const keys = key && names.fresh('keys')
  const count = b.member(keys ?? list, 'length')
  frame.loops.set(loop, { index, count })
  const spill = emitSpill(span, frame, sink)
  const body = emitBody(loop.body, frame, sink)
  const bind = (variable: Loop['item'], value: b.Expression) =>
    b.declare(variable.isAssigned ? 'let' : 'const', frame.variable(variable), value)
  const parent = object?.parent ? frame.variable(object.parent) : b.UNDEFINED
  const iteration = [
    ...spill,
    ...(key && keys ? [bind(key, b.member(keys, index))] : []),
    bind(
      item,
      key
        ? b.member(list, frame.variable(key))
        : isChecked
          ? b.member(list, index)
          : b.logical(b.member(list, index), '??', b.literal(null)),
    ),
    ...(object
      ? [bind(object.variable, context.program.call('loopObject', index, count, parent))]
      : []),
    ...frame.declareViews([key, item, object?.variable]),
  ]
  return [
    b.block([
      b.declare(
        'const',
        list,
        key || isChecked ? source : context.call('asList', span, source, context.location(span)),
      ),
      ...(keys
        ? [b.declare('const', keys, context.call('keysOf', span, list, context.location(span)))]
        : []),
      b.forRange(index, 0, count, iteration.concat(body)),
      ...b.when(b.equals(count, 0), emitBody(loop.otherwise, frame, sink)),
    ]),
  ]
}

function emitCall(call: StatementOf<'call'>, frame: Frame, sink: Sink): b.Statement[] {
  const { context, names } = frame
  const { span, routine } = call
  const rendering = sink.rendering()
  // Evaluate the arguments outside the `try`: an error in them belongs to the caller.
  const before: b.Statement[] = []
  const values = emitOperands(call, frame, sink).map((value, i) => {
    if (value.type === 'Identifier' || value.type === 'Literal') return value
    const name = names.fresh(routine.parameters[i]?.name ?? 'value')
    before.push(b.declare('const', name, value))
    return name
  })
  const called = b.call(
    b.located(context.routine(routine, sink.mode), () => span),
    rendering,
    sink.out,
    ...values,
  )
  const error = names.fresh('error')
  const attempt = b.tryCatch(
    [b.assign(sink.out, sink.mode === 'chunks' ? b.yields(called, true) : called)],
    error,
    [b.throws(context.program.call('through', error, context.location(span)))],
  )
  if (!context.countsDepth) return [...before, attempt]
  const descend = b.statement(context.call('descend', span, rendering, context.location(span)))
  return [...before, descend, attempt, b.statement(context.program.call('ascend', rendering))]
}
