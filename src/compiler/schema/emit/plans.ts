import * as b from '../../codegen/builders.js'
import type { Condition, PlanDraft, PlanTable } from '../analyze/plans.js'
import type { Emitter } from './emitter.js'
import { emitTest } from './entries.js'
import { matcherOf } from './patterns.js'

/** Emits a table of plans as a constant, with functions for the tests in it. */
export function emitPlans({ plans }: PlanTable, hint: string, emitter: Emitter): b.Identifier {
  const { program, lowering } = emitter
  const testOf = (condition: Condition) =>
    emitTest(
      'applies',
      typeof condition === 'string' ? lowering.has(condition) : lowering.check(condition),
      emitter,
    )
  const emitOption = ([index, condition, discriminator]: NonNullable<PlanDraft['choices']>[0][0]) =>
    b.array(
      b.optionalArguments(
        b.literal(index),
        condition === undefined ? undefined : testOf(condition),
        discriminator && b.json(discriminator),
      ),
    )
  const emitPlan = ({ patterns, choices, accepts, acceptsName, ...plain }: PlanDraft) => {
    const entries = Object.entries(plain).map(([name, part]): [string, b.Expression] => [
      name,
      b.json(part),
    ])
    const pairs = patterns?.map(([pattern, index]) =>
      b.array([matcherOf(pattern, emitter), b.literal(index)]),
    )
    if (pairs) entries.push(['patterns', b.array(pairs)])
    if (choices)
      entries.push(['choices', b.array(choices.map((choice) => b.array(choice.map(emitOption))))])
    if (accepts) entries.push(['accepts', testOf(accepts)])
    if (acceptsName) entries.push(['acceptsName', testOf(acceptsName)])
    return b.object(entries)
  }
  return program.hoist(hint, plans, () => b.array(plans.map(emitPlan)))
}
