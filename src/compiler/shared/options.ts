import { fail, optionsSpan } from '../diagnostics/diagnostic.js'

export function checkOption(name: string, isValid: boolean, expected: string): void {
  if (!isValid) fail('invalid-option', optionsSpan(), [name, expected])
}

/** Returns an option that must be one of `choices`. The first choice is the default. */
export function chosen<const T extends string>(
  name: string,
  value: T | undefined,
  choices: readonly T[],
): T {
  checkOption(
    name,
    value === undefined || choices.includes(value),
    `one of ${choices.map((c) => `'${c}'`).join(', ')}`,
  )
  return value ?? (choices[0] as T)
}

/**
 * Merges the user's limits over the defaults. Other names are ignored, because one config can hold
 * the limits of both schemas and templates.
 */
export function withLimits<L extends Record<keyof L, number>>(
  defaults: L,
  given: Partial<L> = {},
): L {
  const limits = { ...defaults }
  for (const name of Object.keys(defaults) as (keyof L & string)[]) {
    const limit = given[name]
    checkOption(
      `limits.${name}`,
      limit === undefined || (typeof limit === 'number' && limit >= 0),
      'a number from 0 up',
    )
    if (limit !== undefined) limits[name] = limit
  }
  return limits
}
