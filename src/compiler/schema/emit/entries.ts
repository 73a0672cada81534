import { MAX_DEPTH } from '../../../json/depth.js'
import * as b from '../../codegen/builders.js'
import { cached } from '../../shared/collections.js'
import { type Condition, type DefaultPlan, planDefaults } from '../analyze/default-plans.js'
import { ANY } from '../kinds.js'
import type { Check } from '../lower/check.js'
import { emitCheckExpression, functionBody } from './checks.js'
import type { Emitter } from './emitter.js'
import { Explainer } from './errors.js'
import { matcherOf } from './patterns.js'

// The functions that users call. Each one sets up what the inner functions rely on.

/** Loops and loads would see additions to `Object.prototype` as data, so then they get a copy. */
const unpolluted = (value: b.Identifier, isDeep: boolean, { program }: Emitter) =>
  b.when(program.call('isPolluted'), [
    b.assign(value, program.call(isDeep ? 'withoutPrototypes' : 'withoutPrototype', value)),
  ])

/** A function that tells whether a value passes `check`. */
export function emitTest(hint: string, root: Check, emitter: Emitter): b.Identifier {
  const { program, graph } = emitter
  const check = emitter.resolve(emitter.use(root))
  const { usesMemo } = emitter
  return program.define(hint, (name, names) => {
    const [value, error] = [names.fresh('value'), names.fresh('error')]
    const operand = { value, known: ANY, depth: [b.literal(0), 0] as [b.Expression, number], names }
    const head =
      check.readsProperties || check.readsInnerProperties
        ? unpolluted(value, check.readsInnerProperties, emitter)
        : []
    if (check.refFanOut > 0 && usesMemo) {
      const visit = emitter.define('is whole', (whole) => [
        b.returns(emitCheckExpression(check, whole, emitter)),
      ])
      return b.func(
        name,
        [value],
        [...head, b.returns(program.call('withMemo', emitter.memo(), visit, value))],
      )
    }
    const isInline = check.appliesTo === ANY && !emitter.isFunction(check)
    const body = isInline
      ? functionBody(check, operand, emitter)
      : [b.returns(emitCheckExpression(check, operand, emitter))]
    if (check.refFanOut === 0 && graph.limits.depth <= MAX_DEPTH)
      return b.func(name, [value], [...head, ...body])
    const rethrow = b.throws(program.call('asDepthError', error, b.literal(graph.limits.depth)))
    return b.func(name, [value], [...head, b.tryCatch(body, error, [rethrow])])
  })
}

/**
 * A function that returns the errors of an invalid value. It calls what it can of `is`, which is
 * emitted first.
 */
export function emitErrors(emitter: Emitter): b.Identifier {
  const { program, graph } = emitter
  const explainer = new Explainer(emitter)
  const explain = explainer.functionOf(graph.root)
  return program.define('errors of', (name, names) => {
    const value = names.fresh('value')
    const outcome = explainer.usesMemo
      ? program.call('withMemo', emitter.memo(), explain, value)
      : b.call(explain, value, b.literal(0))
    return b.func(
      name,
      [value],
      [
        ...unpolluted(value, true, emitter),
        b.returns(program.call('toErrors', outcome, b.literal(graph.root.node.location))),
      ],
    )
  })
}

export function emitDefaults(emitter: Emitter): b.Identifier {
  const { program, lowering, graph } = emitter
  const { plans, rootDefault } = planDefaults(graph.root)
  const tests = new Map<Check, b.Identifier>()
  const testOf = (condition: Condition) => {
    const check =
      typeof condition === 'string' ? lowering.has(condition) : lowering.check(condition)
    return cached(tests, check, () => emitTest('applies', check, emitter))
  }
  const emitPlan = ({ patterns, choices, ...plain }: DefaultPlan) => {
    const entries = Object.entries(plain).map(([name, part]): [string, b.Expression] => [
      name,
      b.json(part),
    ])
    const pairs = (list: b.Expression[][]) => b.array(list.map(b.array))
    if (patterns)
      entries.push([
        'patterns',
        pairs(patterns.map(([pattern, index]) => [matcherOf(pattern, emitter), b.literal(index)])),
      ])
    const option = ([index, condition]: [number, Condition?]) => [
      b.literal(index),
      ...(condition === undefined ? [] : [testOf(condition)]),
    ]
    if (choices)
      entries.push(['choices', b.array(choices.map((choice) => pairs(choice.map(option))))])
    return b.object(entries)
  }
  const table = program.hoist('plans', plans, () => b.array(plans.map(emitPlan)))
  return program.define('defaults', (name, names) => {
    const value = names.fresh('value')
    if (plans.length === 0 && rootDefault === undefined)
      return b.func(name, [], [b.returns(b.array([]))])
    const rest = rootDefault === undefined ? [] : [b.json(rootDefault)]
    return b.func(
      name,
      [value],
      [
        b.returns(
          program.call('defaultsPatch', table, b.literal(graph.limits.depth), value, ...rest),
        ),
      ],
    )
  })
}

/** Emits `is` and finishes it at once, so that later members do not change what it inlines. */
export function emitIs(emitter: Emitter): b.Identifier {
  const is = emitTest('is', emitter.lowering.whole(emitter.graph.root), emitter)
  emitter.program.finish()
  return is
}

/** Emits `validate`. For valid data it runs only `is`. */
export const emitValidate = (
  is: b.Identifier,
  errorsOf: b.Identifier,
  { program }: Emitter,
): b.Identifier =>
  program.defineOne('validate', 'value', (value) => {
    const valid = b.object([
      ['valid', b.TRUE],
      ['value', value],
    ])
    return b.conditional(
      b.call(is, value),
      valid,
      b.object([
        ['valid', b.FALSE],
        ['errors', b.call(errorsOf, value)],
      ]),
    )
  })

/** `is`, `validate` and `assert`, for a module. */
export function emitChecks(emitter: Emitter): Record<'is' | 'validate' | 'assert', b.Identifier> {
  const { program } = emitter
  const is = emitIs(emitter)
  const validate = emitValidate(is, emitErrors(emitter), emitter)
  return {
    is,
    validate,
    assert: program.defineOne('assert', 'value', (value) =>
      program.call('validValue', b.call(validate, value)),
    ),
  }
}
