import { block, indent } from '../../../codegen/type-text.js'
import { unique } from '../../../shared/collections.js'

/** A type as text. Its loosest operator decides whether it needs parentheses. */
export interface Written {
  text: string
  operator?: '|' | '&'
  /** A union keeps its alternatives, so that an enclosing union can lay them out again. */
  alternatives?: string[]
}

const LINE = 100

const fits = (text: string, length = LINE) => text.length <= length && !text.includes('\n')

/** A long union starts on a line of its own. */
const parenthesized = (text: string) => (text.startsWith('\n') ? `(${text}\n)` : `(${text})`)

export const operand = ({ text, operator }: Written): string =>
  operator ? parenthesized(text) : text

/** A type after the `:` or `=` that introduces it. */
export const introduced = (head: string, { text }: Written): string =>
  `${head}${text.startsWith('\n') ? '' : ' '}${text}`

export function anyOf(parts: Written[]): Written {
  const alternatives = unique(
    parts.flatMap(
      (part) => part.alternatives ?? (part.operator === '&' ? operand(part) : part.text),
    ),
  )
  if (alternatives.length === 1) return parts[0] as Written
  // One block among a few words reads best in line, as in `string | { … }`.
  const isShort = fits(alternatives.map((text) => text.replace(/\n.*\n/s, '')).join(' | '))
  const text =
    isShort && alternatives.filter((each) => each.includes('\n')).length <= 1
      ? alternatives.join(' | ')
      : alternatives.map((each) => `\n  | ${indent(indent(each)).trimStart()}`).join('')
  return { text, operator: '|', alternatives }
}

export function allOf(parts: Written[]): Written {
  const texts = unique(parts.map((part) => (part.operator === '|' ? operand(part) : part.text)))
  return texts.length === 1 ? (parts[0] as Written) : { text: texts.join(' & '), operator: '&' }
}

export function braces(members: string[], inLine: boolean): string {
  const line = `{ ${members.join('; ')} }`
  return inLine && fits(line, LINE / 2) ? line : block(members.map((member) => `${member};`))
}

export function brackets(items: string[]): string {
  const line = `[${items.join(', ')}]`
  return fits(line) ? line : `[\n${indent(items.join(',\n'))}\n]`
}
