import { generate } from 'astring'
import * as runtime from '../../runtime/index.js'
import * as b from './builders.js'
import type { Callable, Helper, Program } from './program.js'
import { TextBuffer } from './text-buffer.js'

/** False under a strict Content Security Policy and in most edge runtimes. */
export function canGenerateCode(): boolean {
  try {
    return new Function('return true')()
  } catch {
    return false
  }
}

/** The function itself, for an interpreter to call. */
export function valueOfCallable(callable: Callable | undefined): unknown {
  if (callable?.kind === 'helper') return (runtime as Record<Helper, unknown>)[callable.name]
  return callable?.kind === 'value' ? callable.value : undefined
}

/** Loads a program into this process, and returns its exports. */
export function instantiate<Exports>(program: Program): Exports {
  program.finish()
  const helpers: typeof runtime = runtime
  const given: unknown[] = []
  // The engine can fold constants into optimised code, which it cannot do with parameters.
  const bind = (name: b.Identifier, value: unknown) =>
    b.declare('const', name, b.member(b.id('arguments'), b.literal(given.push(value) - 1)))
  const body = [
    b.statement(b.literal('use strict')),
    ...Array.from(program.helpers, (name) => bind(b.id(name), helpers[name])),
    ...Array.from(program.externals.values(), ({ local, external }) =>
      bind(local, external.kind === 'value' ? external.value : undefined),
    ),
    ...program.constants,
    ...program.functions,
    b.returns(b.object([...program.exports])),
  ]
  const output = new TextBuffer()
  generate({ type: 'Program', body } as never, { indent: '', output } as never)
  return new Function(output.toString())(...given)
}
