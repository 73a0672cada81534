import { unsupported } from './errors.js'

// Plugins import these names from 'ajv' when they load, and keywords use them to word errors. Here
// they only hold text: no code is ever made from them.

/** A piece of JavaScript text, as Ajv's `_` returns. */
export class Code {
  constructor(readonly str: string) {}

  toString(): string {
    return this.str
  }
}

/** The name of a variable in Ajv's generated code. */
export class Name extends Code {}

export const nil: Code = /* @__PURE__ */ new Code('')

export const stringify = (value: unknown): Code => new Code(JSON.stringify(value))

const interleave = (parts: readonly string[], values: unknown[]) =>
  parts.map((part, i) => (i === 0 ? part : `${values[i - 1]}${part}`)).join('')

/** For a keyword's `error.params`: _`{limit: ${schema}}`. */
export const _ = (parts: TemplateStringsArray, ...values: unknown[]): Code =>
  new Code(
    interleave(
      parts,
      values.map((value) => (value instanceof Code ? value : JSON.stringify(value))),
    ),
  )

/** For a keyword's `error.message`: str`must be at most ${schema}`. */
export const str = (parts: TemplateStringsArray, ...values: unknown[]): Code =>
  values.some((value) => value instanceof Name)
    ? new Code(interleave(parts, values))
    : stringify(interleave(parts, values))

/**
 * The value of a piece of code, ours or Ajv's own, that is a literal. Other values stay as they
 * are.
 */
export function literalValue(given: unknown, keyword: string): unknown {
  if (typeof (given as Code | undefined)?.str !== 'string') return given
  const quoteKeys = /"(?:[^"\\]|\\.)*"|([a-z_$][\w$]*)(?=\s*:)/gi
  try {
    return JSON.parse(String(given).replace(quoteKeys, (all, key) => (key ? `"${key}"` : all)))
  } catch {
    throw unsupported(
      `the generated code in the 'error' of the keyword "${keyword}"`,
      "set 'errors' on its function instead",
    )
  }
}
