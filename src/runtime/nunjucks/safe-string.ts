import { Markup } from '../template/markup.js'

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
    if (!Object.hasOwn(SafeString.prototype, 'trim'))
      nunjucksCopyStringMethods(SafeString.prototype)
    this.val = String(text ?? '')
    this.length = this.val.length
  }

  override toString(): string {
    return this.val
  }

  override valueOf(): string {
    return this.val
  }
}

/** The methods are copied, because extending `String` slows down all strings in the process. */
function nunjucksCopyStringMethods(target: object): void {
  for (const name of Reflect.ownKeys(String.prototype)) {
    const method = Object.getOwnPropertyDescriptor(String.prototype, name)
    if (typeof method?.value === 'function' && !Object.hasOwn(target, name))
      Object.defineProperty(target, name, method)
  }
}

/** A template's value as Nunjucks would pass it to JavaScript. */
export const nunjucksToJavaScript = (value: unknown): unknown =>
  value instanceof Markup && !(value instanceof SafeString) ? new SafeString(value) : value
