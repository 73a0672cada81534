import { Markup } from '../../runtime/template/markup.js'

/**
 * Text that is already HTML, and so is not escaped. Like Nunjucks', it has the methods of strings.
 *
 * @example
 * env.addFilter('bold', (text) => new SafeString(`<b>${text}</b>`))
 */
export class SafeString extends Markup {
  readonly val: string
  readonly length: number

  constructor(text: unknown) {
    super()
    this.val = String(text ?? '')
    this.length = this.val.length
  }

  override toString(): string {
    return this.val
  }

  override valueOf(): string {
    return this.val
  }

  // The methods are copied, because extending `String` slows down all strings in the process.
  static {
    for (const name of Reflect.ownKeys(String.prototype)) {
      const method = Object.getOwnPropertyDescriptor(String.prototype, name)
      if (typeof method?.value === 'function' && !Object.hasOwn(SafeString.prototype, name))
        Object.defineProperty(SafeString.prototype, name, method)
    }
  }
}

/** Returns a string as a `SafeString`, and any other value as it is. */
export const markSafe = <T>(value: T): T | SafeString =>
  typeof value === 'string' ? new SafeString(value) : value

/** Returns `text` as a `SafeString` if `original` is one. */
export const copySafeness = (original: unknown, text: unknown): string | SafeString =>
  original instanceof Markup ? new SafeString(text) : String(text)

/** A template's value as Nunjucks would pass it to JavaScript. */
export const toJavaScript = (value: unknown): unknown =>
  value instanceof Markup && !(value instanceof SafeString) ? new SafeString(value) : value
