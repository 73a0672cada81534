import { isArrayIndex } from '../../../json/members.js'
import * as b from '../../codegen/builders.js'
import type { Lookup } from '../ir.js'
import type { Frame } from './frame.js'

const isIndex = (step: string) => isArrayIndex(step) && step.length < 10

/** Emits plain loads for paths through plain objects and arrays. A slow helper handles the rest. */
export function emitLookup(lookup: Lookup, frame: Frame): b.Expression {
  const { name, path, variable, optional, span } = lookup
  const { context } = frame
  const local = variable && frame.variable(variable)
  const holders = [frame.data(), ...(local ? [local] : [])]
  const spelling = name === path.join('.') ? [] : [...(local ? [] : [b.UNDEFINED]), b.literal(name)]
  const general = optional
    ? context.call('lookup', span, b.json(path), ...holders)
    : context.call(
        'lookupOrThrow',
        span,
        context.location(span),
        b.json(path),
        ...holders,
        ...spelling,
      )
  const steps = variable ? path.slice(1) : path
  const isPlain = steps.length <= 16 && !steps.some((step) => step in Object.prototype)
  if (!context.config.optimize || context.isHuge || frame.readsOnce || !isPlain) return general
  let quick: b.Expression = local ?? frame.data()
  for (const [i, step] of steps.entries()) {
    if (isIndex(step)) quick = context.program.call('itemAt', quick, b.literal(Number(step)))
    else quick = b.member(i === 0 ? frame.view(variable ?? 'data') : frame.fields(quick), step)
  }
  return b.logical(quick, '??', general)
}
