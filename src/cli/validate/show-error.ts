import type { Data } from '../../io/data.js'
import { diagnoseData } from '../../project/data-diagnostics.js'
import type { SchemaError } from '../../runtime/schema/errors.js'
import type { Terminal } from '../terminal.js'

/** How many levels of nested unions have the errors of their branches shown. */
const CAUSE_DEPTH = 3

/**
 * Shows a validation error at its place in the data. Below a union's error come notes on why each
 * branch failed. Each note and each code frame is shown only once.
 */
export function showError(root: SchemaError, data: Data, name: string, terminal: Terminal): void {
  const framed = new Set<string>()
  const shown = new Set<string>()

  function show(error: SchemaError, depth: number): void {
    const { instanceLocation, message, keyword, absoluteKeywordLocation: rule } = error
    const key = `${instanceLocation}\0${error.causes ? rule : message}`
    if (shown.has(key)) return
    shown.add(key)
    const diagnostic = framed.has(instanceLocation)
      ? { code: keyword, reason: message }
      : diagnoseData(error, data, name)
    framed.add(instanceLocation)
    terminal.report({ ...diagnostic, rule }, depth === 0 ? 'error' : 'note', '    '.repeat(depth))
    if (depth === CAUSE_DEPTH || isSummedUp(error)) return
    for (const cause of error.causes ?? []) show(cause, depth + 1)
  }

  show(root, 0)
}

/** If the branches differ only in type, or only in value, the union's message lists them all. */
function isSummedUp({ causes = [], instanceLocation, params }: SchemaError): boolean {
  const allAre = (...keywords: string[]) =>
    causes.every(
      (cause) => cause.instanceLocation === instanceLocation && keywords.includes(cause.keyword),
    )
  return causes.length <= Number(params.alternatives) && (allAre('type') || allAre('const', 'enum'))
}
