import { brand } from '../../json/brand.js'
import { printable } from '../printable.js'

/** The options that apply at run time. */
export interface Settings {
  keyOrder?: 'sorted' | 'insertion'
  depth?: number
  output?: number
  range?: number
  integerBits?: number
  /** For Jinja's helpers: whether using an undefined value is an error. */
  strict?: boolean
}

/**
 * The location of an operation, as `file:line:column`. Settings that differ from the defaults are
 * properties of a boxed string, so that most templates pass plain strings.
 */
export type SourceLocation = string & Settings

export const DEPTH_LIMIT = 2500
export const OUTPUT_LIMIT = 2 ** 26
export const RANGE_LIMIT = 1e7
export const INTEGER_BITS_LIMIT = 65536

export const withSettings = (place: string, settings: Settings): SourceLocation =>
  Object.assign(place, settings)

export interface Position {
  file: string
  line: number
  column: number
}

export function positionOf(location: SourceLocation): Position {
  const [, file, line, column] = /(.*):(.*):(.*)/s.exec(location) as unknown as [
    string,
    string,
    string,
    string,
  ]
  return { file, line: +line, column: +column }
}

export class RenderError extends Error implements Position {
  static override [Symbol.hasInstance] = /* @__PURE__ */ brand(this, 'RenderError')

  declare code: string
  /** The message without its location. */
  declare reason: string
  declare file: string
  declare line: number
  declare column: number
  /** The includes and macro calls that led here, innermost first. */
  declare chain: Position[]

  constructor(code: string, reason: string, location: SourceLocation) {
    super(printable(`${reason} (${location})`))
    Object.assign(this, { name: 'RenderError', code, reason, chain: [] }, positionOf(location))
  }
}

export function raise(code: string, reason: string, location: SourceLocation): never {
  throw new RenderError(code, reason, location)
}

function checkLimit(
  amount: number,
  name: keyof Settings,
  limit: number,
  location: SourceLocation,
): void {
  if (amount > limit) raise('limit-exceeded', `limits.${name} (${limit}) is exceeded`, location)
}

export const checkDepth = (depth: number, location: SourceLocation): void =>
  checkLimit(depth, 'depth', location.depth ?? DEPTH_LIMIT, location)

export const checkLength = (length: number, location: SourceLocation): void =>
  checkLimit(length, 'output', location.output ?? OUTPUT_LIMIT, location)

export const checkCount = (count: number, location: SourceLocation): void =>
  checkLimit(count, 'range', location.range ?? RANGE_LIMIT, location)

export const checkBits = (bits: number, location: SourceLocation): void =>
  checkLimit(bits, 'integerBits', location.integerBits ?? INTEGER_BITS_LIMIT, location)

/** An error that the compiler found in code which a render may never reach. */
export const raiseAt = (location: SourceLocation, code: string, reason: string): never =>
  raise(code, reason, location)
