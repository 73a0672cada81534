import { brokenPercentEncoding } from './uri.js'

// The apostrophe is absent because the RFC's own examples use it as a literal, although its grammar leaves it out.
const notUriTemplateLiteral = /[\p{Cc}\p{Cs}\p{NChar} "<>\\^`{|}\ufff0-\ufffd\u{e0000}-\u{e0fff}]/u

/** Finds, in a list of variables with a comma before each, a faulty variable or a misplaced dot. */
const faultyUriTemplateVariable = /,(?![\w%][\w%.]*(?:\*|:[1-9]\d{0,3})?(?:,|$))|\.(?![\w%])/

/** RFC 6570, up to level 4. */
export function isUriTemplate(text: string): boolean {
  for (const [, variables, literal] of text.matchAll(/\{[+#./;?&=,!@|]?([^}]*)\}|(\{[\s\S]*|[^{]+)/g)) {
    if (literal ? notUriTemplateLiteral.test(literal) : faultyUriTemplateVariable.test(`,${variables}`)) return false
  }
  return !brokenPercentEncoding.test(text)
}
