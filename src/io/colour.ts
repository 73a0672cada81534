const CODES = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33, blue: 34, magenta: 35, cyan: 36 }

export type Style = keyof typeof CODES
export type Paint = (style: Style, text: string) => string

export const painter = (colour: boolean | undefined): Paint =>
  colour ? (style, text) => text && `\x1b[${CODES[style]}m${text}\x1b[0m` : (_, text) => text

/** `NO_COLOR` turns colour off and `FORCE_COLOR` turns it on; otherwise only a terminal gets it. */
export function wantsColour(stream: { isTTY?: boolean }, env = process.env): boolean {
  if (env.NO_COLOR) return false
  if (env.FORCE_COLOR !== undefined) return !['0', 'false'].includes(env.FORCE_COLOR)
  return stream.isTTY === true && env.TERM !== 'dumb'
}
