import { brokenPercentEncoding, notIriCharacter } from './uri.js'

// The apostrophe is absent: the RFC's grammar leaves it out of literals by mistake, as URIs allow it.
const notUriTemplateLiteral = /[ "<>\\^`{|}]/

/** Finds, in a list of variables with a comma before each, a faulty variable or a misplaced dot. */
const faultyUriTemplateVariable = /,(?![\w%][\w%.]*(?:\*|:[1-9]\d{0,3})?(?:,|$))|\.(?![\w%])/

/** RFC 6570, up to level 4. */
export function isUriTemplate(text: string): boolean {
  for (const [, variables, literal] of text.matchAll(/\{[+#./;?&=,!@|]?([^}]*)\}|(\{|[^{]+)/g)) {
    if (
      literal
        ? notUriTemplateLiteral.test(literal)
        : faultyUriTemplateVariable.test(`,${variables}`)
    )
      return false
  }
  return !brokenPercentEncoding.test(text) && !notIriCharacter.test(text)
}
