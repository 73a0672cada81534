/** The options that hold at run time. */
export interface Settings {
  keyOrder?: 'sorted' | 'insertion'
  depth?: number
  output?: number
  range?: number
  integerBits?: number
}

/** Where an operation stands, as `file:line:column`. Settings that differ from the defaults ride on a boxed string. */
export type Site = string & Settings

export const DEPTH_LIMIT = 2500
export const OUTPUT_LIMIT = 2 ** 26
export const RANGE_LIMIT = 1e7
export const INTEGER_BITS_LIMIT = 65536

export const withSettings = (place: string, settings: Settings): Site =>
  Object.assign(place, settings)

export interface Place {
  file: string
  line: number
  column: number
}

export function placeOf(site: Site): Place {
  const [, file, line, column] = /(.*):(.*):(.*)/s.exec(site) as unknown as [
    string,
    string,
    string,
    string,
  ]
  return { file, line: +line, column: +column }
}

export class RenderError extends Error implements Place {
  declare code: string
  /** The message, without the place. */
  declare reason: string
  declare file: string
  declare line: number
  declare column: number
  /** The includes and macro calls that led here, innermost first. */
  declare chain: Place[]

  /** Whatever `reason` holds of the data is already printable. */
  constructor(code: string, reason: string, site: Site) {
    super(`${reason} (${site})`.replace(/[\p{Cc}\p{Bidi_C}]/gu, '?'))
    Object.assign(this, { name: 'RenderError', code, reason, chain: [] }, placeOf(site))
  }
}

export function raise(code: string, reason: string, site: Site): never {
  throw new RenderError(code, reason, site)
}

function checkLimit(amount: number, name: keyof Settings, limit: number, site: Site): void {
  if (amount > limit) raise('limit-exceeded', `limits.${name} (${limit}) is exceeded`, site)
}

export const checkDepth = (depth: number, site: Site): void =>
  checkLimit(depth, 'depth', site.depth ?? DEPTH_LIMIT, site)

export const checkLength = (length: number, site: Site): void =>
  checkLimit(length, 'output', site.output ?? OUTPUT_LIMIT, site)

export const checkCount = (count: number, site: Site): void =>
  checkLimit(count, 'range', site.range ?? RANGE_LIMIT, site)

export const checkBits = (bits: number, site: Site): void =>
  checkLimit(bits, 'integerBits', site.integerBits ?? INTEGER_BITS_LIMIT, site)
