import { parseJson } from '../../json/parse.js'
import { JsonSyntaxError } from '../../json/syntax-error.js'
import { toUtf8 } from '../output.js'
import { fromUtf8, textOfBytes } from '../utf8.js'
import { type Scanner, scan } from './scan.js'

/** The text of a JSON body. Bytes must be UTF-8. */
export function bodyText(body: string | Uint8Array): string {
  if (typeof body === 'string' || !ArrayBuffer.isView(body)) return body
  try {
    const text = body instanceof Uint8Array ? textOfBytes(body, body.length) : '\ufffd'
    return text.includes('\ufffd') ? fromUtf8(body) : text
  } catch (error) {
    if (!(error instanceof TypeError)) throw error
    const text = new TextDecoder('utf-8', { ignoreBOM: true }).decode(body)
    const again = toUtf8(text)
    const differs = again.findIndex((byte, i) => byte !== body[i])
    const valid = new TextDecoder('utf-8', { ignoreBOM: true }).decode(body.subarray(0, differs), {
      stream: true,
    })
    throw new JsonSyntaxError(
      'invalid-encoding',
      'the bytes are not valid UTF-8',
      text,
      valid.length,
    )
  }
}

/** Returns `assert(parseJson(text))`, through the generated scanner where that can decide. */
export function parseWith<T>(
  scanner: Scanner,
  assert: (value: unknown) => T,
  body: string | Uint8Array,
): T {
  const text = bodyText(body)
  const isScannable = typeof body === 'string' || body instanceof Uint8Array
  return (isScannable ? (scan(scanner, text, body) as T) : undefined) ?? assert(parseJson(text))
}
