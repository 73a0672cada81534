import { Report } from '../../../compiler/diagnostics/report.js'
import { unlessInvalid, userFunctions } from '../check.js'
import type { Completion } from '../document.js'
import { type Cursor, namespaceAt } from './cursor.js'
import type { CallRole } from './dialect.js'
import { type Macro, Outline } from './outline.js'

/** The macros and functions that could be named at the cursor. Earlier ones hide later ones. */
export function callablesAt(cursor: Cursor): (Completion | Macro)[] {
  const { document, dialect, role, tag } = cursor
  const outline = Outline.at(cursor)
  if (role === 'import') return outline.follow(tag)?.ownMacros ?? []
  if (role === 'property') return outline.namespaces.get(namespaceAt(cursor) ?? '')?.ownMacros ?? []
  const callRole: CallRole = role === 'filter' || role === 'test' ? role : 'function'
  if (callRole === 'test' && dialect.isInja) return dialect.builtins(callRole)
  const names = unlessInvalid(() => userFunctions(document, new Report()).names) ?? []
  const functions = names.map((label) => ({
    label,
    kind: 'function' as const,
    detail: `${label}(…)`,
    documentation: `From \`${document.options?.functionsFrom}\`.`,
  }))
  // Only Inja can call a macro with `|`.
  const macros = dialect.isInja || callRole === 'function' ? outline.macros : []
  return [...macros, ...functions, ...dialect.builtins(callRole)]
}
