import {
  callFunction,
  find,
  isTrue,
  loopObject,
  metered,
  need,
} from '../../../runtime/template/index.js'
import { call, type Task } from '../../shared/trampoline.js'
import type { Call, Expression } from '../ir.js'
import { operate, siteOf } from '../operate.js'
import { capture, type Frame, invoke } from './statements.js'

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
  const site = () => siteOf(expression.span, config)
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
      return variables.get(expression.variable)
    case 'lookup': {
      const { path, name, optional } = expression
      const variable = expression.variable && variables.get(expression.variable)
      const found = find(path, rendering.data, variable)
      return found !== undefined || optional
        ? found
        : need(site(), path, rendering.data, variable, name)
    }
    case 'loop':
      return loopObject(...(frame.turns.get(expression.loop) as [number, number]), undefined)[
        expression.field
      ]
    case 'builtin':
      return operate(expression, yield* evaluateOperands(expression, frame), site())
    case 'function': {
      const { name, callee } = expression
      const values = yield* evaluateOperands(expression, frame)
      return callFunction(
        rendering,
        site(),
        name,
        callee.kind === 'value' ? callee.value : undefined,
        ...values,
      )
    }
    case 'macro': {
      const values = yield* evaluateOperands(expression, frame)
      return yield* capture(frame, site(), (inner) => invoke(expression, values, inner))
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
        site(),
      )
  }
}
