import { type SourceLocation, withSettings } from '../../runtime/template/location.js'
import { valueOfCallable } from '../codegen/instantiate.js'
import type { Helper } from '../codegen/program.js'
import type { Span } from '../diagnostics/source.js'
import { BUILTINS } from './builtins.js'
import type { ExpressionOf } from './ir.js'
import type { Config } from './options.js'

/** Calls a helper of the runtime now, as emitted code would. */
export const callHelper = (name: Helper, ...values: unknown[]): unknown =>
  (valueOfCallable({ kind: 'helper', name }) as (...values: unknown[]) => unknown)(...values)

/**
 * The arguments of a builtin's helper: each operand or `absent`, then the location, then
 * `optional`.
 */
export function helperArguments<T>(
  { name, optional }: ExpressionOf<'builtin'>,
  operands: T[],
  absent: T,
  location: () => T,
  yes: T,
): T[] {
  const { params, infallible } = BUILTINS[name]
  const padded = params.map((_, i) => (i < operands.length ? (operands[i] as T) : absent))
  return infallible ? padded : optional ? [...padded, location(), yes] : [...padded, location()]
}

/** Runs a builtin now, through the helper that emitted code calls. */
export function operate(
  builtin: ExpressionOf<'builtin'>,
  operands: unknown[],
  location: SourceLocation,
): unknown {
  const values = helperArguments(builtin, operands, undefined, () => location, true)
  return callHelper(BUILTINS[builtin.name].helper, ...values)
}

export function locationText({ source, start }: Span, name = source.name): string {
  const { line, column } = source.position(start)
  return `${name}:${line}:${column}`
}

export const locationOf = (span: Span, { settings }: Config): SourceLocation =>
  withSettings(locationText(span), settings)
