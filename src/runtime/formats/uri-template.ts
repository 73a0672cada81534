import { brokenPercentEncoding, notIriCharacter } from './uri.js'

// The apostrophe is allowed. The RFC's grammar leaves it out of literals by mistake, although URIs
// may contain it.
const notUriTemplateLiteral = /[ "<>\\^`{|}]/

/**
 * Matches an invalid variable or a misplaced dot, in a list that has a comma before each variable.
 */
const invalidUriTemplateVariable = /,(?![\w%][\w%.]*(?:\*|:[1-9]\d{0,3})?(?:,|$))|\.(?![\w%])/

/** Checks a URI template (RFC 6570) of any level up to 4. */
export function isUriTemplate(text: string): boolean {
  for (const [, variables, literal] of text.matchAll(/\{[+#./;?&=,!@|]?([^}]*)\}|(\{|[^{]+)/g)) {
    if (
      literal
        ? notUriTemplateLiteral.test(literal)
        : invalidUriTemplateVariable.test(`,${variables}`)
    )
      return false
  }
  return !brokenPercentEncoding.test(text) && !notIriCharacter.test(text)
}
