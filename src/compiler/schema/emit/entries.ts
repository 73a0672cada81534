import { MAX_DEPTH } from '../../../json/depth.js'
import * as b from '../../codegen/builders.js'
import { cached } from '../../shared/collections.js'
import type { Schema } from '../ir.js'
import { ANY } from '../kinds.js'
import type { Check } from '../lower/check.js'
import { emitCheckExpression, functionBody } from './checks.js'
import { type Operand, rootOperand } from './context.js'
import type { Emitter } from './emitter.js'
import type { Explainer } from './errors.js'
import { emitFlatErrors, isWorthUnfolding } from './flat-errors.js'
import { emitHandOver } from './index-keys.js'

// The functions that users call. Each one sets up what the inner functions rely on.

/** Loops and loads would see additions to `Object.prototype` as data, so then they get a copy. */
const unpolluted = (value: b.Identifier, isDeep: boolean, { program }: Emitter) =>
  b.when(program.call('isPolluted'), [
    b.assign(value, program.call(isDeep ? 'withoutPrototypes' : 'withoutPrototype', value)),
  ])

/** A function that tells whether a value passes `check`. */
export const emitTest = (hint: string, check: Check, emitter: Emitter): b.Identifier =>
  cached(emitter.entries, check, () => defineTest(hint, check, emitter))

function defineTest(hint: string, root: Check, emitter: Emitter): b.Identifier {
  const { program, graph } = emitter
  const check = emitter.resolve(emitter.use(root))
  const { usesMemo } = emitter
  return program.define(hint, (name, names) => {
    const [value, error] = [names.fresh('value'), names.fresh('error')]
    const operand = rootOperand(value, names)
    const head =
      check.readsProperties || check.readsInnerProperties
        ? [
            ...emitHandOver(root, value, emitter),
            ...unpolluted(value, check.readsInnerProperties, emitter),
          ]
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
export function emitErrors(root: Schema, explainer: Explainer, mayUnfold = true): b.Identifier {
  const { emitter } = explainer
  const { program, graph } = emitter
  const location = program.hoist('root', `location ${root.id}`, () =>
    program.call('rootLocation', b.literal(root.node.location)),
  )
  const emitBody = (operand: Operand) => {
    const { body, errors } =
      mayUnfold && isWorthUnfolding(root, explainer)
        ? emitFlatErrors(root, operand, location, explainer)
        : { body: [], errors: program.call('toErrors', explainer.call(root, operand), location) }
    const kept = graph.allErrors ? errors : b.method(errors, 'slice', b.literal(0), b.literal(1))
    return [...body, b.returns(kept)]
  }
  return program.define('errors of', (name, names) => {
    const value = names.fresh('value')
    const visit = explainer.usesMemo && emitter.define('errors of whole', emitBody)
    const body = visit
      ? [b.returns(program.call('withMemo', emitter.memo(), visit, value))]
      : emitBody(rootOperand(value, names))
    return b.func(name, [value], [...unpolluted(value, true, emitter), ...body])
  })
}
