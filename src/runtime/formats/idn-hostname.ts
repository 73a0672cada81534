// Internationalised domain names (RFC 5890 and 5891).

import { isLdhHostname } from './hostname.js'
import { satisfiesBidiRule } from './idna-bidi.js'
import { isULabel } from './idna-label.js'
import { decodePunycode, encodePunycode } from './punycode.js'

/**
 * Returns the ASCII and Unicode forms of a label, or `undefined` if it is invalid. The caller
 * checks that the ASCII form is a valid part of a host name.
 */
function idnLabelForms(label: string): [ascii: string, unicode: string] | undefined {
  if (/\P{ASCII}/u.test(label))
    return isULabel(label) ? [`xn--${encodePunycode(label)}`, label] : undefined
  const ascii = label.toLowerCase()
  if (!ascii.startsWith('xn--')) return [ascii, ascii]
  const unicode = decodePunycode(ascii.slice(4))
  return unicode && isULabel(unicode) && `xn--${encodePunycode(unicode)}` === ascii
    ? [ascii, unicode]
    : undefined
}

export function areIdnLabels(labels: string[]): boolean {
  const forms = labels.map(idnLabelForms)
  return (
    forms.every((form) => form !== undefined) &&
    isLdhHostname(forms.map(([ascii]) => ascii).join('.')) &&
    satisfiesBidiRule(forms.map(([, unicode]) => unicode))
  )
}

/**
 * Checks a host name of RFC 1123, in which a label that starts with `xn--` must be the Punycode of
 * a valid Unicode label.
 */
export function isHostname(text: string): boolean {
  return isLdhHostname(text) && (!text.includes('--') || areIdnLabels(text.split('.')))
}

export function isIdnHostname(text: string): boolean {
  // A character takes at most two UTF-16 code units, and at least one of the 253 octets that the
  // ASCII form may have. So longer text cannot be valid.
  return text.length <= 506 && areIdnLabels(text.split(/[.\u3002\uff0e\uff61]/))
}
