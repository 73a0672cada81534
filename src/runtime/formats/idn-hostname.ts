// Internationalised domain names (RFC 5890 and 5891).

import { isLdhHostname } from './hostname.js'
import { satisfiesBidiRule } from './idna-bidi.js'
import { isULabel } from './idna-label.js'
import { decodePunycode, encodePunycode } from './punycode.js'

/** The ASCII and Unicode forms of a label. Whether the ASCII form fits a host name is left to the caller. */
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

/** RFC 1123, where a label that starts with `xn--` must be the Punycode of a valid label. */
export function isHostname(text: string): boolean {
  return isLdhHostname(text) && (!text.includes('--') || areIdnLabels(text.split('.')))
}

export function isIdnHostname(text: string): boolean {
  // Each character takes at most two code units here, and at least one of the 253 octets of the ASCII form.
  return text.length <= 506 && areIdnLabels(text.split(/[.\u3002\uff0e\uff61]/))
}
