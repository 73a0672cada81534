import type { Code, Details } from '../../diagnostics/catalogue.js'
import type { Report } from '../../diagnostics/report.js'
import type { Source, Span } from '../../diagnostics/source.js'
import { cached } from '../../shared/collections.js'
import type { FlowType } from './flow-type.js'
import { PRESUMED } from './types/type.js'

export interface PendingDiagnostic {
  level: 'error' | 'warn'
  span: Span
  send(report: Report): void
}

const diagnosticOf =
  (level: PendingDiagnostic['level']) =>
  <C extends Code>(code: C, span: Span, details: Details<C>, hint?: string): PendingDiagnostic => ({
    level,
    span,
    send: (report) => report[level](code, span, details, hint),
  })

export const warning = diagnosticOf('warn')

/** Makes an error, or a warning if the value's type is only presumed. */
export const errorIn = ({ type }: FlowType) =>
  diagnosticOf(type.precision & PRESUMED ? 'warn' : 'error')

/**
 * Collects diagnostics. A macro, an include or a block is checked once for each caller, but each
 * place in it is reported only once.
 */
export class Diagnostics {
  readonly #bySource = new Map<Source, Map<string, PendingDiagnostic | undefined>>()

  /** Keeps the diagnostic even if other visits find nothing. An error replaces a warning. */
  add(topic: string, found: PendingDiagnostic): void {
    const [table, key] = this.#slot(topic, found.span)
    if (table.get(key)?.level !== 'error' && (found.level === 'error' || !table.get(key)))
      table.set(key, found)
  }

  /**
   * Keeps the diagnostic only if every visit finds one, because a test that is pointless for one
   * caller may serve another.
   */
  addIfUnanimous(topic: string, span: Span, found: PendingDiagnostic | undefined): void {
    const [table, key] = this.#slot(`${topic}?`, span)
    if (!found || !table.has(key)) table.set(key, found)
  }

  /** Reports the diagnostics in source order. */
  send(report: Report): void {
    for (const table of this.#bySource.values()) {
      const all = [...table.values()].filter((found) => found !== undefined)
      for (const found of all.sort((a, b) => a.span.start - b.span.start)) found.send(report)
    }
  }

  #slot(topic: string, { source, start, end }: Span) {
    return [cached(this.#bySource, source, () => new Map()), `${topic} ${start} ${end}`] as [
      Map<string, PendingDiagnostic | undefined>,
      string,
    ]
  }
}
