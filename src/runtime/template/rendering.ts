import { printable } from '../printable.js'
import { isStackOverflow } from '../values.js'
import { flattened } from './escape.js'
import {
  checkDepth,
  checkLength,
  positionOf,
  RenderError,
  raise,
  type SourceLocation,
} from './location.js'

/** The state that lasts for a whole render. */
export interface Shared {
  /** `this` in users' functions. */
  self: { data: unknown; context: unknown }
  steps: number
  /** The plain copies of values that users' functions were given. */
  plain: WeakMap<object, unknown> | undefined
}

/** A render, or a captured part of one. Code appends to a short string, and flushes it here. */
export interface Rendering {
  data: unknown
  shared: Shared
  done: string
  /** The length of all earlier output that `done` does not hold. */
  before: number
  depth: number
}

/** Pending output is moved on once it is longer than this. */
export const CHUNK_LENGTH = 16384

export const startRendering = (data: unknown, context: unknown): Rendering => ({
  data,
  shared: { self: { data, context }, steps: 0, plain: undefined },
  done: '',
  before: 0,
  depth: 0,
})

/** Each macro call starts one, and a spread would take many times as long as this literal. */
export const startCapture = (outer: Rendering): Rendering => ({
  data: outer.data,
  shared: outer.shared,
  done: '',
  before: outer.before + outer.done.length,
  depth: outer.depth,
})

/** Stores `out`, and returns the empty string to continue with. */
export function spill(rendering: Rendering, out: string, location: SourceLocation): string {
  checkLength(rendering.before + rendering.done.length + out.length, location)
  rendering.done += flattened(out)
  return ''
}

/** Counts a streamed chunk. It is not kept in memory, so only a limit that the user set applies. */
export function drain(rendering: Rendering, out: string, location: SourceLocation): string {
  if (location.output === undefined) return out
  rendering.before += out.length
  checkLength(rendering.before, location)
  return out
}

/** All the output, checked against the limit. */
export function finish(rendering: Rendering, out: string, location: SourceLocation): string {
  checkLength(rendering.before + rendering.done.length + out.length, location)
  return rendering.done + out
}

export function withinLimit(text: string, location: SourceLocation): string {
  checkLength(text.length, location)
  return text
}

export function joinChunks(chunks: Iterable<string>, location: SourceLocation): string {
  let text = ''
  try {
    for (const chunk of chunks) text = withinLimit(text + chunk, location)
  } catch (error) {
    throw asLimitError(error, location)
  }
  return text
}

/** A long string or a deep value can meet the engine's own limit before ours is checked. */
export function asLimitError(error: unknown, location: SourceLocation): unknown {
  if (error instanceof RangeError) {
    if (/string length/.test(error.message)) checkLength(Infinity, location)
    if (/stack/.test(error.message)) checkDepth(Infinity, location)
  }
  return error
}

export const descend = (rendering: Rendering, location: SourceLocation): void =>
  checkDepth(++rendering.depth, location)

export const ascend = (rendering: Rendering): number => --rendering.depth

/** Adds the include or macro call at `location` to the chain of an error that passes through it. */
export function through(error: unknown, location: SourceLocation): unknown {
  if (isStackOverflow(error))
    raise('limit-exceeded', 'includes or macros nest too deeply for the stack', location)
  asLimitError(error, location)
  if (!(error instanceof RenderError)) return error
  const place = positionOf(location)
  const count = error.chain.push(place)
  if (count <= 10)
    error.message += `\n  from ${printable(place.file)}:${place.line}:${place.column}`
  return error
}

type Routine = (rendering: Rendering, out: string, ...values: unknown[]) => string

/** The output of a macro, as a value. */
export function captured(
  outer: Rendering,
  location: SourceLocation,
  routine: Routine,
  ...values: unknown[]
): string {
  const rendering = startCapture(outer)
  descend(rendering, location)
  let out: string
  try {
    out = routine(rendering, '', ...values)
  } catch (error) {
    throw through(error, location)
  }
  return finish(rendering, out, location)
}
