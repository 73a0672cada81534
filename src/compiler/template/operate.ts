import * as helpers from '../../runtime/template/index.js'
import { type Site, withSettings } from '../../runtime/template/site.js'
import type { Span } from '../diagnostics/source.js'
import { BUILTINS } from './builtins.js'
import type { ExpressionOf } from './ir.js'
import type { Config } from './options.js'

const HELPERS: Readonly<Record<string, unknown>> = { ...helpers }

/** The arguments of a builtin's helper: each operand or `absent`, then the site, then `optional`. */
export function helperArguments<T>(
  { name, optional }: ExpressionOf<'builtin'>,
  operands: T[],
  absent: T,
  site: () => T,
  yes: T,
): T[] {
  const { takes, total } = BUILTINS[name]
  const padded = takes.map((_, i) => (i < operands.length ? (operands[i] as T) : absent))
  return total ? padded : optional ? [...padded, site(), yes] : [...padded, site()]
}

/** Runs a builtin now, through the helper that emitted code calls. */
export function operate(
  builtin: ExpressionOf<'builtin'>,
  operands: unknown[],
  site: Site,
): unknown {
  const helper = HELPERS[BUILTINS[builtin.name].helper] as (...values: unknown[]) => unknown
  return helper(...helperArguments(builtin, operands, undefined, () => site, true))
}

export function placeOf({ source, start }: Span, name = source.name): string {
  const { line, column } = source.position(start)
  return `${name}:${line}:${column}`
}

export const siteOf = (span: Span, { settings }: Config): Site =>
  withSettings(placeOf(span), settings)
