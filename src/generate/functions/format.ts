import { stringifyJson } from '../../json/stringify.js'
import { unboxed } from './arguments.js'

/** The part of a field after the colon: `[[fill]align][sign][#][0][width][.precision][type]`. */
const SPECIFIER = /^(?:(.)?([<^>]))?([+ -])?(#)?(0)?(\d{1,4})?(?:\.(\d\d?))?([sdboxXf])?$/su
const RADIXES: Record<string, [radix: number, prefix: string]> = {
  d: [10, ''],
  b: [2, '0b'],
  o: [8, '0'],
  x: [16, '0x'],
  X: [16, '0X'],
}

/**
 * Fills in replacement fields in the syntax of C++'s `std::format`.
 *
 *   format('{1}_{0:#06x}', [255, 'id'])   →   'id_0x00ff'
 */
export function format(pattern: string, values: readonly unknown[]): string {
  let next = 0
  return pattern.replace(/\{\{|\}\}|\{(\d*)(?::([^{}]*))?\}|[{}]/g, (field, index, specifier) => {
    if (field === '{{' || field === '}}') return field.charAt(0)
    if (index === undefined) throw new SyntaxError(`write '${field}${field}' for a brace`)
    const value = values[index === '' ? next++ : Number(index)]
    if (value === undefined) throw new RangeError(`there is no argument for '${field}'`)
    return formatValue(value, specifier ?? '')
  })
}

function formatValue(given: unknown, specifier: string): string {
  const match = SPECIFIER.exec(specifier)
  if (!match) throw new SyntaxError(`':${specifier}' is not a supported format`)
  const [, fill = ' ', align, plus = '-', alternate, zero, width = 0, precision, type] = match
  const value = unboxed(given)
  const pad = (text: string, usualAlign: string) => {
    const room = Math.max(Number(width) - [...text].length, 0)
    const before = { '<': 0, '^': room >> 1 }[align ?? usualAlign] ?? room
    return fill.repeat(before) + text + fill.repeat(room - before)
  }
  if (typeof value !== 'number' && typeof value !== 'bigint') {
    if (type && type !== 's') throw new TypeError(`':${specifier}' needs a number`)
    const text = typeof value === 'string' ? value : stringifyJson(given, { sortKeys: true })
    return pad(precision ? [...text].slice(0, Number(precision)).join('') : text, '<')
  }

  const [radix, prefix = ''] = RADIXES[type ?? ''] ?? []
  if (radix && !Number.isInteger(Number(value)))
    throw new TypeError(`':${specifier}' needs an integer`)
  const signed = radix
    ? BigInt(value).toString(radix)
    : type === 'f'
      ? Number(value).toFixed(Number(precision ?? 6))
      : stringifyJson(precision ? Number(Number(value).toPrecision(Number(precision) || 1)) : given)
  const digits = (type === 'X' ? signed.toUpperCase() : signed).replace('-', '')
  const start = (value < 0 ? '-' : plus.replace('-', '')) + (alternate ? prefix : '')
  const zeroWidth = zero && !align ? Number(width) - start.length : 0
  return pad(start + digits.padStart(zeroWidth, '0'), '>')
}
