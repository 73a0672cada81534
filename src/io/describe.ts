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
  /** Of the file that is read for a frame, where the problem brings none. */
  encoding?: string
}

interface Place {
  file?: string
  line?: number
  column?: number
}

/** What `CompileError`, `RenderError`, `FileError` and warnings have in common. */
export interface DiagnosticLike extends Place {
  code?: string
  reason?: string
  message?: string
  hint?: string
  frame?: string
  /** A further line, below the hint. */
  note?: string
  /** The place of the keyword that some data broke. */
  rule?: string
  /** The includes and macro calls that led to the place, innermost first. */
  chain?: readonly Place[]
  others?: readonly DiagnosticLike[]
}

const TINTS = { error: 'red', warning: 'yellow', note: 'cyan' } as const
const CHAIN_SHOWN = 10

/** An error or a warning as a person reads it: the fault, its place, a frame and the way out. Never a stack trace. */
export function describe(thrown: unknown, options: DescribeOptions = {}): string {
  const isObject = typeof thrown === 'object' && thrown !== null
  const problem: DiagnosticLike = isObject ? thrown : { reason: String(thrown) }
  const { severity = isObject && !(thrown instanceof Error) ? 'warning' : 'error' } = options
  const { code, hint, note, rule, chain = [], others = [] } = problem
  const paint = painter(options.colour)
  const tint = (text: string) => paint(TINTS[severity], text)
  const lines = [
    `${tint(code ? `${severity}[${printable(String(code))}]` : severity)}: ${reasonOf(problem)}`,
  ]

  const hasPlace = problem.line !== undefined && problem.file !== '<options>'
  const frame = hasPlace ? (problem.frame ?? frameFromFile(problem, options.encoding)) : undefined
  // An empty frame is that of a file with no lines, such as CBOR.
  if (hasPlace)
    lines.push(
      `  ${paint('cyan', frame === '' ? shownPath(problem.file ?? '') : placeOf(problem))}`,
    )
  for (const line of frame ? frame.split('\n') : []) {
    const [, gutter = '', text = line] = /^([ \d]+\|)(.*)/s.exec(line) ?? []
    lines.push(`  ${paint('dim', gutter)}${/\d/.test(gutter) ? text : tint(text)}`)
  }
  if (hint && !frame?.includes(hint)) lines.push(`  ${printable(hint)}`)
  if (note) lines.push(`  ${printable(note)}`)
  if (rule) lines.push(`  ${paint('dim', `schema: ${printable(rule)}`)}`)
  for (const caller of chain.slice(0, CHAIN_SHOWN))
    lines.push(`  from ${paint('cyan', placeOf(caller))}`)
  if (chain.length > CHAIN_SHOWN) lines.push(`  and ${chain.length - CHAIN_SHOWN} more`)
  return [
    lines.join('\n'),
    ...others.map((other) => describe(other, { ...options, severity })),
  ].join('\n\n')
}

/** A path as the user would type it: from the working folder, where it lies inside. */
export function shownPath(path: string): string {
  const inside = isAbsolute(path) ? relative('', path) : path
  return printable(inside === '' || inside.split(sep)[0] === '..' ? path : inside)
}

function reasonOf({ reason, message, file }: DiagnosticLike): string {
  const text = String(reason ?? message)
  return printable(
    typeof file === 'string' ? text.replace(`'${file}'`, () => `'${shownPath(file)}'`) : text,
  )
}

const placeOf = ({ file = '', line, column = 1 }: Place) => `${shownPath(file)}:${line}:${column}`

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
