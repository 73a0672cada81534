import type { Identifier } from '../../codegen/builders.js'
import { emitEntry } from './routine.js'
import type { Unit } from './unit.js'

export { Unit } from './unit.js'

/** The function that renders to a string, or with `streams` the generator of its chunks. */
export const emitRender = (unit: Unit, streams: boolean, assert?: Identifier): Identifier =>
  unit.program.define(streams ? 'chunks' : 'render', (name, names) =>
    emitEntry(unit, name, names, streams, assert),
  )
