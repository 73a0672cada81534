// Users' text enters declarations only through these functions, and through `TypeNames`.
import { printable, unicodeEscape } from '../../runtime/printable.js'

/** Escapes what could end a line, hide text or fail to survive UTF-8. */
const escaped = (text: string) => printable(text).replace(/[\p{Cs}\ufeff\ufffd]/gu, unicodeEscape)

export const stringLiteral = (text: string): string => escaped(JSON.stringify(text))

export const propertyKey = (name: string): string =>
  /^[a-z_$][\w$]*$/i.test(name) ? name : stringLiteral(name)

/** The type of the strings that start with `prefix`. */
export const startingWith = (prefix: string): string =>
  prefix ? `\`${escaped(prefix.replace(/[\\`$]/g, '\\$&'))}\${string}\`` : 'string'

export const indent = (text: string): string => text.replace(/^(?=.)/gm, '  ')

export const block = (lines: string[]): string => `{\n${indent(lines.join('\n'))}\n}`

/** Text as the lines of a comment: it cannot end the comment, nor start a tag or a directive. */
function commentLines(text: string): string[] {
  const lines = text.trim().split(/\r\n|[\n\r\u2028\u2029]/)
  return lines.map((line) =>
    escaped(line.replaceAll('\t', '  ').trimEnd())
      .replaceAll('*/', '*\\/')
      .replace(/(?<=^|[\s*/])@/g, '\\@'),
  )
}

/** A JSDoc comment with its line end, or nothing where there is nothing to say. */
export function jsDoc(text: string, tags: [name: string, text: string][] = []): string {
  const lines = [
    ...(text.trim() ? commentLines(text) : []),
    ...tags.map(([name, value]) => `@${name} ${commentLines(value).join(' ')}`.trimEnd()),
  ]
  if (lines.length <= 1) return lines.map((line) => `/** ${line} */\n`).join('')
  return `/**\n${lines.map((line) => ` * ${line}`.trimEnd()).join('\n')}\n */\n`
}
