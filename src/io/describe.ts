import { isAbsolute, relative, sep } from 'node:path'
import { codeFrame } from '../compiler/diagnostics/frame.js'
import { Source } from '../compiler/diagnostics/source.js'
import { printable } from '../runtime/printable.js'
import { painter } from './colour.js'
import { host } from './host.js'

export interface DescribeOptions {
  colour?: boolean
  /** Default: `error` for an `Error`, else `warning`. */
  severity?: 'error' | 'warning' | 'note'
  /** The encoding of the file that is read for a code frame, if the error has no frame. */
  encoding?: string
}

interface SourceLocation {
  file?: string
  line?: number
  column?: number
}

/** What `CompileError`, `RenderError`, `FileError` and warnings have in common. */
export interface DiagnosticLike extends SourceLocation {
  code?: string
  reason?: string
  message?: string
  hint?: string
  frame?: string
  /** More lines, shown below the hint. */
  note?: string | readonly string[]
  /** The location of the schema keyword that the data failed. */
  rule?: string
  /** The includes and macro calls that led to the error, innermost first. */
  chain?: readonly SourceLocation[]
  others?: readonly DiagnosticLike[]
}

const TINTS = { error: 'red', warning: 'yellow', note: 'cyan' } as const
const CHAIN_SHOWN = 10

/**
 * Formats an error or a warning for a person: the reason, the location, a code frame and a hint.
 * It never shows a stack trace.
 *
 * @example
 * try {
 *   compileTemplate('{{ 1 + }}', { filename: 'page.inja' })
 * } catch (error) {
 *   console.error(describeError(error, { colour: true }))
 * }
 */
export function describe(thrown: unknown, options: DescribeOptions = {}): string {
  const isObject = typeof thrown === 'object' && thrown !== null
  const diagnostic: DiagnosticLike = isObject ? thrown : { reason: String(thrown) }
  const { severity = isObject && !(thrown instanceof Error) ? 'warning' : 'error' } = options
  const { code, hint, note, rule, chain = [], others = [] } = diagnostic
  const paint = painter(options.colour)
  const tint = (text: string) => paint(TINTS[severity], text)
  const lines = [
    `${tint(code ? `${severity}[${printable(String(code))}]` : severity)}: ${reasonOf(diagnostic)}`,
  ]

  const hasLocation = diagnostic.line !== undefined && diagnostic.file !== '<options>'
  const frame = hasLocation
    ? (diagnostic.frame ?? frameFromFile(diagnostic, options.encoding))
    : undefined
  // The frame is empty for a file that has no lines, such as CBOR.
  if (hasLocation) {
    const location = frame === '' ? shownPath(diagnostic.file ?? '') : locationOf(diagnostic)
    lines.push(`  ${paint('cyan', location)}`)
  }
  for (const line of frame ? frame.split('\n') : []) {
    const [, gutter = '', text = line] = /^([ \d]+\|)(.*)/s.exec(line) ?? []
    lines.push(`  ${paint('dim', gutter)}${/\d/.test(gutter) ? text : tint(text)}`)
  }
  if (hint && !frame?.includes(hint)) lines.push(`  ${printable(hint)}`)
  for (const line of [note || []].flat()) lines.push(`  ${printable(line)}`)
  if (rule) lines.push(`  ${paint('dim', `schema: ${printable(rule)}`)}`)
  for (const caller of chain.slice(0, CHAIN_SHOWN))
    lines.push(`  from ${paint('cyan', locationOf(caller))}`)
  if (chain.length > CHAIN_SHOWN) lines.push(`  and ${chain.length - CHAIN_SHOWN} more`)
  return [
    lines.join('\n'),
    ...others.map((other) => describe(other, { ...options, severity })),
  ].join('\n\n')
}

/** A path as the user would type it: relative to the working folder, if it is inside it. */
export function shownPath(path: string): string {
  const inside = isAbsolute(path) ? relative('', path) : path
  return printable(inside === '' || inside.split(sep)[0] === '..' ? path : inside)
}

/** The reason, with the file's path shortened as `shownPath` does. */
export function reasonOf({ reason, message, file }: DiagnosticLike): string {
  const text = String(reason ?? message)
  return printable(
    typeof file === 'string' ? text.replace(`'${file}'`, () => `'${shownPath(file)}'`) : text,
  )
}

const locationOf = ({ file = '', line, column = 1 }: SourceLocation) =>
  `${shownPath(file)}:${line}:${column}`

/** Generated code holds no template text, so a render error's frame comes from the file. */
function frameFromFile(
  { file, line, column = 1, hint }: DiagnosticLike,
  encoding: string | undefined,
): string | undefined {
  if (file === undefined || line === undefined) return undefined
  try {
    const text = host.readFile(file, encoding)
    if (text === undefined) return undefined
    const source = new Source(file, text)
    const start = source.offset({ line, column })
    const word = /^[\p{L}\d_$@.]*/u.exec(text.slice(start, start + 100))?.[0] ?? ''
    return codeFrame(source.span(start, start + word.length), hint && printable(hint))
  } catch {
    return undefined
  }
}
