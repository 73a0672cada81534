import { CompileError, RenderError } from 'precast'
import { parseJson } from 'precast/json'

/** `{ output }`, or `{ error, code }` for an error of ours that has a place. `data` is JSON text. */
export function resultOf(compile, { source, data, options }) {
  try {
    return { output: compile(source, options)(parseJson(data, { floats: true })) }
  } catch (error) {
    const isOurs = error instanceof CompileError || error instanceof RenderError
    if (!isOurs || !(error.line > 0)) return { crash: error.stack }
    return { error: error.reason ?? error.message, code: error.code }
  }
}

/** Whether a result is the expected output, or an error where an error is expected. */
export const agrees = (result, expected) =>
  expected.error ? result.error !== undefined : result.output === expected.output
