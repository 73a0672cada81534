import type { TemplateProgram } from '../ir.js'
import { foldConstants } from './fold-constants.js'
import { mergeText } from './merge-text.js'
import { meter } from './meter.js'
import { sinkText } from './sink-text.js'
import { writeDirectly } from './write-directly.js'

const OPTIMISATIONS = [foldConstants, writeDirectly, mergeText, sinkText, mergeText]

export function runPasses({ routines, config }: TemplateProgram): void {
  for (const routine of routines) {
    if (config.optimize) for (const pass of OPTIMISATIONS) pass(routine, config)
    if (config.limits.steps < Infinity) meter(routine)
  }
}
