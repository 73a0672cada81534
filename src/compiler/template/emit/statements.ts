import { CHUNK_LENGTH } from '../../../runtime/template/rendering.js'
import * as b from '../../codegen/builders.js'
import type { Span } from '../../diagnostics/source.js'
import { type Loop, type Statement, type StatementOf, typeOf } from '../ir.js'
import { emitExpression, emitOperands, emitTest } from './expressions.js'
import type { Frame, Sink } from './frame.js'

export type Write = StatementOf<'text' | 'print'>

export const isWrite = (statement: Statement): statement is Write =>
  statement.kind === 'text' || statement.kind === 'print'

export function emitBody(body: Statement[], frame: Frame, sink: Sink): b.Statement[] {
  const emitted: b.Statement[] = []
  let writes: Write[] = []
  const flush = () => {
    if (writes.length > 0) emitted.push(b.assign(sink.out, emitWrites(writes, frame, sink), '+='))
    writes = []
  }
  for (const statement of body) {
    if (isWrite(statement)) writes.push(statement)
    else {
      flush()
      for (const each of emitStatement(statement, frame, sink)) emitted.push(each)
    }
  }
  flush()
  return emitted
}

/** Emits neighbouring writes as one string concatenation. */
export function emitWrites(writes: Write[], frame: Frame, sink: Sink): b.Expression {
  const { context } = frame
  const parts = writes.map((write, i) => {
    const { span } = write
    if (write.kind === 'text') return b.located(b.literal(write.text), () => span)
    const value = emitExpression(write.value, frame, sink)
    const type = typeOf(write.value)
    // `+` prints these as the language does, once its left side is a string. Long sums are split
    // every 64 parts.
    if (type === 'count' || type === 'boolean')
      return i % 64 > 0 ? value : b.binary(b.literal(''), '+', value)
    if (type === 'string' && !context.config.autoescape) return value
    return context.call(write.escapes ? 'escaped' : 'printed', span, value, context.location(span))
  })
  return b.chain(parts, (left, right) => b.binary(left, '+', right))
}

/**
 * Flushes long pending output, so that it is stored compactly or streamed, and is counted against
 * the limit.
 */
export function emitSpill(
  span: Span,
  { context }: Frame,
  { out, rendering, streams }: Sink,
): b.Statement[] {
  const isLong = b.binary(
    b.member(out, 'length'),
    '>',
    b.literal(Math.min(CHUNK_LENGTH, context.config.limits.output)),
  )
  const moved = context.call(
    streams ? 'drain' : 'spill',
    span,
    rendering(),
    out,
    context.location(span),
  )
  return b.when(
    isLong,
    streams ? [b.statement(b.yields(moved)), b.assign(out, b.literal(''))] : [b.assign(out, moved)],
  )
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
      const whole =
        path.length > 0
          ? context.call('withMember', span, variable, b.json(path), value, context.location(span))
          : value
      return [
        b.assign(
          b.located(variable, () => span),
          whole,
        ),
      ]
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
          streams: false,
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
  const { key, item, object, span } = loop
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
        key ? source : context.call('asList', span, source, context.location(span)),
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
    b.located(context.routine(routine, sink.streams), () => span),
    rendering,
    sink.out,
    ...values,
  )
  const error = names.fresh('error')
  const attempt = b.tryCatch(
    [b.assign(sink.out, sink.streams ? b.yields(called, true) : called)],
    error,
    [b.throws(context.program.call('through', error, context.location(span)))],
  )
  if (!context.countsDepth) return [...before, attempt]
  const descend = b.statement(context.call('descend', span, rendering, context.location(span)))
  return [...before, descend, attempt, b.statement(context.program.call('ascend', rendering))]
}
