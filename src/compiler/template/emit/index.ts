import * as b from '../../codegen/builders.js'
import type { Program } from '../../codegen/program.js'
import type { Source } from '../../diagnostics/source.js'
import type { Routine, TemplateProgram } from '../ir.js'
import { EmitContext, type OutputMode } from './context.js'
import { emitEntry, emitRoutine } from './routine.js'

/** `nameOf` returns the file name that run-time errors show for a source. */
export const createEmitContext = (
  program: Program,
  template: TemplateProgram,
  nameOf: (source: Source) => string,
): EmitContext => new EmitContext(program, template, nameOf, emitRoutine)

const ENTRY_NAMES: Record<OutputMode, string> = {
  string: 'render',
  chunks: 'chunks',
  bytes: 'write',
}

export const emitRender = (
  context: EmitContext,
  mode: OutputMode,
  assert?: b.Identifier,
): b.Identifier =>
  context.program.define(ENTRY_NAMES[mode], (name, names) =>
    emitEntry(context, name, names, mode, assert),
  )

/** Emits a `render` that joins what `chunks` yields, so that a module holds the body only once. */
export function emitJoinedRender(context: EmitContext, chunks: b.Identifier): b.Identifier {
  const { span } = context.template.routines[0] as Routine
  return context.program.define('render', (name, names) => {
    const values = [names.fresh('data'), names.fresh('context')]
    const text = context.call('joinChunks', span, b.call(chunks, ...values), context.location(span))
    return b.func(name, values, [b.returns(text)])
  })
}

/** Emits `encode`. The limit on output counts characters, so a low one needs the string anyway. */
export function emitEncode(
  context: EmitContext,
  render: b.Identifier,
  assert?: b.Identifier,
): b.Identifier {
  const { program, config } = context
  const writesBytes = config.optimize && config.settings.output === undefined && !context.isHuge
  const write = writesBytes && emitRender(context, 'bytes', assert)
  return program.define('encode', (name, names) => {
    const values = [names.fresh('data'), names.fresh('context')]
    const bytes = write
      ? program.call('renderBytes', write, render, ...values)
      : program.call('toUtf8', b.call(render, ...values))
    return b.func(name, values, [b.returns(bytes)])
  })
}
