import type { TemplateProgram } from '../ir.js'
import { expressionsOf, statementsIn } from '../walk.js'
import { cacheInvariants } from './cache-invariants.js'
import { foldConstants } from './fold-constants.js'
import { mergeText } from './merge-text.js'
import { meter } from './meter.js'
import { sinkText } from './sink-text.js'
import { writeDirectly } from './write-directly.js'
import { writeInPlace } from './write-in-place.js'

const OPTIMISATIONS = [foldConstants, writeDirectly, mergeText, sinkText, mergeText, writeInPlace]

export function runPasses({ routines, config }: TemplateProgram): void {
  const callsFunctions = routines.some(({ body }) =>
    statementsIn(body).some((each) => expressionsOf(each).some(({ kind }) => kind === 'function')),
  )
  for (const routine of routines) {
    // With a limit on steps, what a render is charged must not depend on the cache.
    if (config.optimize && !callsFunctions && config.limits.steps === Infinity)
      cacheInvariants(routine)
    if (config.optimize) for (const pass of OPTIMISATIONS) pass(routine, config)
    if (config.limits.steps < Infinity) meter(routine)
  }
}
