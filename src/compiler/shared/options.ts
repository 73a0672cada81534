import { fail, optionsSpan } from '../diagnostics/diagnostic.js'

export function checkOption(name: string, isValid: boolean, expected: string): void {
  if (!isValid) fail('invalid-option', optionsSpan(), [name, expected])
}

/** The value of an option that is one of `choices`, the first of which is its default. */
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

/** The defaults, with the user's limits over them. One config can hold the limits of schemas and of templates. */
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
