import * as b from '../../codegen/builders.js'
import { BUILTINS } from '../builtins.js'
import { type Call, type Expression, type ExpressionOf, typeOf } from '../ir.js'
import { helperArguments } from '../operate.js'
import type { Frame, Sink } from './frame.js'
import { emitLookup } from './lookup.js'

export function emitExpression(expression: Expression, frame: Frame, sink: Sink): b.Expression {
  const { context } = frame
  const { span } = expression
  const emit = (operand: Expression) => emitExpression(operand, frame, sink)
  const test = (operand: Expression) => emitTest(operand, frame, sink)
  switch (expression.kind) {
    case 'literal':
      return expression.isShared
        ? context.program.hoist('constant', JSON.stringify(expression.value), () =>
            b.json(expression.value),
          )
        : b.json(expression.value)
    case 'array':
      return b.array(expression.operands.map(emit))
    case 'object':
      return b.object(
        expression.operands.map((operand, i) => [expression.keys[i] as string, emit(operand)]),
      )
    case 'data':
      return frame.data()
    case 'variable':
      return frame.variable(expression.variable)
    case 'lookup':
      return emitLookup(expression, frame)
    case 'loop':
      return emitLoopField(expression, frame)
    case 'builtin':
      return emitBuiltin(expression, expression.operands.map(emit), frame)
    case 'function': {
      const { name, callee, operands } = expression
      const head = [
        sink.rendering(),
        context.location(span),
        b.literal(name),
        context.program.external(name, callee),
      ]
      return context.call('callFunction', span, ...head, ...operands.map(emit))
    }
    case 'macro': {
      const head = [
        sink.rendering(),
        context.location(span),
        context.routine(expression.routine, 'string'),
      ]
      return context.call('captured', span, ...head, ...emitOperands(expression, frame, sink))
    }
    case 'not':
      return b.not(test(expression.operands[0]))
    case 'defined':
      return b.differs(emit(expression.operands[0]), undefined)
    case 'and':
    case 'or':
      return b.logical(
        test(expression.operands[0]),
        expression.kind === 'and' ? '&&' : '||',
        test(expression.operands[1]),
      )
    case 'default': {
      const [value, fallback] = expression.operands
      const found = frame.temporary()
      return b.conditional(
        b.differs(b.assignment(found, emit(value)), undefined),
        found,
        emit(fallback),
      )
    }
    case 'conditional':
      return b.conditional(
        test(expression.operands[0]),
        emit(expression.operands[1]),
        emit(expression.operands[2]),
      )
    case 'store':
      return b.assignment(frame.variable(expression.variable), emit(expression.operands[0]))
    case 'once': {
      const kept = context.program.hoist('kept', expression, () =>
        b.object([['value', b.UNDEFINED]]),
      )
      return b.assignment(b.member(kept, 'value'), b.sequence(expression.operands.map(emit)), '??=')
    }
    case 'operation':
      return context.call(
        expression.helper,
        span,
        expression.isInfallible ? b.literal('') : context.location(span),
        ...expression.operands.map(emit),
      )
    case 'property': {
      const { helper, name, label, operands } = expression
      const general = (object: b.Expression) =>
        context.call(
          helper,
          span,
          context.location(span),
          object,
          b.literal(name),
          ...(label ? [b.literal(label)] : []),
        )
      const isPlain = context.config.optimize && !(name in Object.prototype)
      return isPlain
        ? frame.loadFromPlain(emit(operands[0]), name, general)
        : general(emit(operands[0]))
    }
    case 'field':
      return b.member(emit(expression.operands[0]), expression.name)
    case 'reference':
      return context.program.callable(expression.name, expression.target)
    case 'rendering':
      return sink.rendering()
    case 'metered': {
      const rest = [
        b.literal(expression.deep),
        b.literal(context.config.limits.steps),
        context.location(span),
      ]
      return context.call('metered', span, sink.rendering(), emit(expression.operands[0]), ...rest)
    }
  }
}

export function emitTest(expression: Expression, frame: Frame, sink: Sink): b.Expression {
  const value = emitExpression(expression, frame, sink)
  return typeOf(expression) === 'boolean' ? value : frame.context.program.call('isTrue', value)
}

export const emitOperands = ({ operands }: Call, frame: Frame, sink: Sink): b.Expression[] =>
  operands.map((operand) => (operand ? emitExpression(operand, frame, sink) : b.UNDEFINED))

function emitLoopField({ loop, field }: ExpressionOf<'loop'>, frame: Frame): b.Expression {
  const { index, count } = frame.loops.get(loop) as { index: b.Identifier; count: b.Expression }
  const next = b.binary(index, '+', b.literal(1))
  return {
    index,
    index1: next,
    is_first: b.equals(index, 0),
    is_last: b.binary(next, '===', count),
  }[field]
}

function emitBuiltin(
  builtin: ExpressionOf<'builtin'>,
  operands: b.Expression[],
  { context }: Frame,
): b.Expression {
  const { name, span } = builtin
  const [left, right] = operands as [b.Expression, b.Expression]
  const types = builtin.operands.map(typeOf)
  const areCounts = types.every((type) => type === 'count')
  // Values of these types are equal only to themselves.
  const isPrimitive = types.some(
    (type) => type === 'boolean' || (type === 'string' && !context.config.autoescape),
  )
  if (name === '==' && (areCounts || isPrimitive)) return b.binary(left, '===', right)
  if ((name === '<' || name === '>') && areCounts) return b.binary(left, name, right)
  const values = helperArguments(
    builtin,
    operands,
    b.UNDEFINED,
    () => context.location(span),
    b.TRUE,
  )
  return context.call(BUILTINS[name].helper, span, ...values)
}
