import type { Identifier } from '../../codegen/builders.js'
import type { Program } from '../../codegen/program.js'
import type { Source } from '../../diagnostics/source.js'
import type { TemplateProgram } from '../ir.js'
import { EmitContext } from './context.js'
import { emitEntry, emitRoutine } from './routine.js'

/** `nameOf` returns the file name that run-time errors show for a source. */
export const createEmitContext = (
  program: Program,
  template: TemplateProgram,
  nameOf: (source: Source) => string,
): EmitContext => new EmitContext(program, template, nameOf, emitRoutine)

/** The function that renders to a string, or with `streams` the generator of its chunks. */
export const emitRender = (
  context: EmitContext,
  streams: boolean,
  assert?: Identifier,
): Identifier =>
  context.program.define(streams ? 'chunks' : 'render', (name, names) =>
    emitEntry(context, name, names, streams, assert),
  )
