import type { Code, Details } from '../../diagnostics/catalogue.js'
import type { Report } from '../../diagnostics/report.js'
import type { Source, Span } from '../../diagnostics/source.js'
import { cached } from '../../shared/collections.js'
import type { Known } from './known.js'
import { PRESUMED } from './types/type.js'

export interface Finding {
  level: 'error' | 'warn'
  span: Span
  send(report: Report): void
}

const finding =
  (level: Finding['level']) =>
  <C extends Code>(code: C, span: Span, details: Details<C>, hint?: string): Finding => ({
    level,
    span,
    send: (report) => report[level](code, span, details, hint),
  })

export const warning = finding('warn')

/** An error, unless valid data could avoid it. */
export const faultIn = ({ type }: Known) => finding(type.doubt & PRESUMED ? 'warn' : 'error')

/** One place is visited once for each way that its macro, include or block is reached, and is reported once. */
export class Findings {
  readonly #bySource = new Map<Source, Map<string, Finding | undefined>>()

  /** A fault on this visit is a fault, whatever the others find. */
  add(topic: string, found: Finding): void {
    const [table, key] = this.#slot(topic, found.span)
    if (table.get(key)?.level !== 'error' && (found.level === 'error' || !table.get(key)))
      table.set(key, found)
  }

  /** A test that is pointless for one caller may serve another, so it is reported only if all visits agree. */
  vote(topic: string, span: Span, found: Finding | undefined): void {
    const [table, key] = this.#slot(`${topic}?`, span)
    if (!found || !table.has(key)) table.set(key, found)
  }

  /** Sends them in the order of the text. */
  send(report: Report): void {
    for (const table of this.#bySource.values()) {
      const all = [...table.values()].filter((found) => found !== undefined)
      for (const found of all.sort((a, b) => a.span.start - b.span.start)) found.send(report)
    }
  }

  #slot(topic: string, { source, start, end }: Span) {
    return [cached(this.#bySource, source, () => new Map()), `${topic} ${start} ${end}`] as [
      Map<string, Finding | undefined>,
      string,
    ]
  }
}
