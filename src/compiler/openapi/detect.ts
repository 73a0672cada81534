import { parseJson } from '../../json/parse.js'
import { own } from '../../runtime/values.js'
import { openApiVersion } from '../schema/parse/openapi/document.js'

export const isNamedOpenApi = (path: string): boolean => /\.openapi\.(?:jsonc?|ya?ml)$/i.test(path)

/**
 * Whether the text is an OpenAPI or Swagger document. One with a `$ref` at its root is not: that is
 * a common way to make a schema of it.
 */
export function isOpenApiText(text: string): boolean {
  if (!/(?:openapi|swagger)["']?\s*:\s*["']?[23]/.test(text)) return false
  try {
    const value = parseJson(text.replace(/^\ufeff/, ''), { comments: true })
    return !!openApiVersion(value) && own(value as object, '$ref') === undefined
  } catch {
    // YAML is slow to parse, and its outermost keys are those that start a line.
    const hasKey = (key: string) => new RegExp(`^\ufeff?["']?(?:${key})["']?\\s*:`, 'm').test(text)
    return hasKey('openapi|swagger') && !hasKey('\\$ref|type|properties')
  }
}

/** Whether a file is compiled as a whole API. With `entry`, it gives one schema instead. */
export const isApiSource = (
  text: string,
  options: { filename?: string; entry?: string },
): boolean =>
  options.entry === undefined && (isNamedOpenApi(options.filename ?? '') || isOpenApiText(text))
