import type { SourceLocation } from '../template/location.js'
import {
  type Binding,
  contextValue,
  derivedContext,
  startContext,
  type TemplateContext,
} from './context.js'

// Nunjucks finds its variables while it renders, in a chain of frames that ends at the context.

interface VariableFrame {
  bindings: Binding | undefined
  parent: VariableFrame | undefined
  /** Whether a `set` in this frame never reaches a variable of the frames around it. */
  isIsolated: boolean
}

/** A template and each block have one. The macros defined there share it. */
export interface FrameStack {
  context: TemplateContext
  top: VariableFrame
}

const newFrame = (parent: VariableFrame | undefined, isIsolated: boolean): VariableFrame => ({
  bindings: undefined,
  parent,
  isIsolated,
})

export const startFrames = (location: SourceLocation, data?: unknown): FrameStack => ({
  context: startContext(location, data),
  top: newFrame(undefined, true),
})

/** A template that is imported with context can change its importer's variables. */
export const includeFrames = (
  location: SourceLocation,
  frames: FrameStack,
  isImport = false,
): FrameStack => ({
  context: derivedContext(location, frames.context),
  top: newFrame(frames.top, !isImport),
})

export const blockFrames = (_: SourceLocation, { context, top }: FrameStack): FrameStack => ({
  context,
  top: newFrame(top, true),
})

export const parentFrames = (_: SourceLocation, frames: FrameStack): FrameStack => ({ ...frames })

export const contextOfFrames = (_: SourceLocation, frames: FrameStack): TemplateContext =>
  frames.context

/** Enters a frame, and returns the one to go back to. A macro sees no frame around it. */
export function enterFrame(
  _: SourceLocation,
  frames: FrameStack,
  kind: 'loop' | 'macro' | 'caller',
): VariableFrame {
  const { top } = frames
  frames.top = newFrame(kind === 'macro' ? undefined : top, kind !== 'loop')
  return top
}

export function leaveFrame(_: SourceLocation, frames: FrameStack, previous: VariableFrame): void {
  frames.top = previous
}

function ownBinding(frame: VariableFrame, name: string): Binding | undefined {
  let found = frame.bindings
  while (found && found.name !== name) found = found.next
  return found
}

/** A variable whose value is undefined does not count. */
function nearestBinding(start: VariableFrame, name: string): Binding | undefined {
  for (let frame: VariableFrame | undefined = start; frame; frame = frame.parent) {
    const found = ownBinding(frame, name)
    if (found?.value !== undefined) return found
  }
  return undefined
}

export function frameValue(location: SourceLocation, frames: FrameStack, name: string): unknown {
  const found = nearestBinding(frames.top, name)
  return found ? found.value : contextValue(location, frames.context, name)
}

/** Sets a variable of the present frame. */
export function declareInFrame(
  _: SourceLocation,
  { top }: FrameStack,
  name: string,
  value: unknown,
): unknown {
  const found = ownBinding(top, name)
  if (found) found.value = value
  else top.bindings = { name, value, isExported: false, next: top.bindings }
  return value
}

/** `{% set %}`. In a loop it changes the nearest variable of that name, if there is one. */
export function setInFrame(
  location: SourceLocation,
  frames: FrameStack,
  name: string,
  value: unknown,
): unknown {
  const found = frames.top.isIsolated ? undefined : nearestBinding(frames.top, name)
  if (!found) return declareInFrame(location, frames, name, value)
  found.value = value
  return value
}
