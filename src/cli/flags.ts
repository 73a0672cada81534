import { parseArgs } from 'node:util'
import { didYouMean } from '../compiler/diagnostics/suggest.js'
import { entry } from '../compiler/shared/collections.js'
import { UsageError } from './usage-error.js'

export interface Flag {
  help: string
  /** The value's name in the help. A flag with neither this nor `choices` is a switch. */
  value?: string
  choices?: readonly string[]
  short?: string
  repeats?: true
  /** Whether `--no-NAME` sets it to `false`. */
  negates?: true
  /** The heading that help lists it under. */
  group?: string
}

export type Flags = Readonly<Record<string, Flag>>

type Value<F> = F extends { repeats: true }
  ? string[]
  : F extends { choices: readonly (infer Choice)[] }
    ? Choice
    : F extends { value: string }
      ? string | (F extends { negates: true } ? false : never)
      : boolean

export type Values<F extends Flags> = { -readonly [Name in keyof F]?: Value<F[Name]> }

/** Flags that every command takes. */
export const GENERAL_FLAGS = {
  quiet: { short: 'q', group: 'General', help: 'print only errors and results' },
  color: {
    negates: true,
    group: 'General',
    help: 'default: on a terminal, unless NO_COLOR is set',
  },
  help: { short: 'h', group: 'General', help: 'show this text' },
} as const satisfies Flags

const takesValue = (flag: Flag) => flag.value !== undefined || flag.choices !== undefined

export function parseFlags<F extends Flags>(
  args: string[],
  flags: F,
): { operands: string[]; values: Values<F> } {
  const options = Object.fromEntries(
    Object.entries(flags).map(([name, flag]) => [
      name,
      {
        type: takesValue(flag) ? ('string' as const) : ('boolean' as const),
        ...(flag.short && { short: flag.short }),
      },
    ]),
  )
  // Strict mode is off, so that precast words the errors itself.
  const { tokens, positionals } = parseArgs({ args, options, strict: false, tokens: true })
  const values: Record<string, unknown> = {}
  for (const token of tokens) {
    if (token.kind !== 'option') continue
    const isNegated = token.name.startsWith('no-') && entry(flags, token.name.slice(3))?.negates
    const name = isNegated ? token.name.slice(3) : token.name
    const flag = entry(flags, name) ?? rejectUnknown(token.rawName, flags)
    if (isNegated || !takesValue(flag)) {
      if (token.value !== undefined) throw new UsageError(`${token.rawName} takes no value`)
      values[name] = !isNegated
      continue
    }
    const isAnotherFlag = !token.inlineValue && /^--[a-z]/.test(token.value ?? '')
    const value = checkedValue(token.rawName, flag, isAnotherFlag ? undefined : token.value)
    values[name] = flag.repeats ? [...((values[name] as string[] | undefined) ?? []), value] : value
  }
  return { operands: positionals, values: values as Values<F> }
}

function rejectUnknown(written: string, flags: Flags): never {
  const known = Object.entries(flags).flatMap(([name, { negates }]) => [
    `--${name}`,
    ...(negates ? [`--no-${name}`] : []),
  ])
  throw new UsageError(`unknown option '${written}'`, didYouMean(written, known))
}

function checkedValue(
  written: string,
  { value: placeholder, choices }: Flag,
  value: string | undefined,
): string {
  const expected = choices ? `one of ${choices.join(', ')}` : placeholder
  if (value === undefined) throw new UsageError(`${written} needs a value: ${expected}`)
  if (!choices || choices.includes(value)) return value
  throw new UsageError(
    `${written} must be ${expected}, found '${value}'`,
    didYouMean(value, choices),
  )
}

/** The value of a flag that takes a whole number. */
export function wholeNumber(flag: string, value: string): number {
  if (/^(?:\d+|Infinity)$/.test(value)) return Number(value)
  throw new UsageError(`--${flag} takes a number, found '${value}'`)
}

/** Splits a flag's `key=value` at the first `=`. */
export function splitPair(flag: string, pair: string): [key: string, value: string] {
  const at = pair.indexOf('=')
  if (at < 1) throw new UsageError(`--${flag} takes key=value, found '${pair}'`)
  return [pair.slice(0, at), pair.slice(at + 1)]
}
