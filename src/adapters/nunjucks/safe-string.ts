import { SafeString } from '../../runtime/nunjucks/safe-string.js'
import { Markup } from '../../runtime/template/markup.js'

export { SafeString }

/** Returns a string as a `SafeString`, and any other value as it is. */
export const markSafe = <T>(value: T): T | SafeString =>
  typeof value === 'string' ? new SafeString(value) : value

/** Returns `text` as a `SafeString` if `original` is one. */
export const copySafeness = (original: unknown, text: unknown): string | SafeString =>
  original instanceof Markup ? new SafeString(text) : String(text)
