/**
 * Checks for four decimal octets. Leading zeros are rejected, because many parsers read them as
 * octal.
 */
export function isIpv4(text: string): boolean {
  // An inline literal runs faster than a shared constant.
  return /^(?:(?:1\d\d|2[0-4]\d|25[0-5]|[1-9]\d|\d)\.){3}(?:1\d\d|2[0-4]\d|25[0-5]|[1-9]\d|\d)$/.test(
    text,
  )
}

const ipv6Groups = /^(?:::)?(?:[\da-f]{1,4}(?:::?(?!$|:)|::$|$))*$/i

/** Checks the text form of an IPv6 address (RFC 4291, section 2.2). */
export function isIpv6(text: string): boolean {
  if (text.length > 45) return false
  const tail = text.lastIndexOf(':') + 1
  const hex = isIpv4(text.slice(tail)) ? `${text.slice(0, tail)}0:0` : text
  const groups = hex.match(/[^:]+/g)?.length ?? 0
  const gaps = hex.split('::').length - 1
  return ipv6Groups.test(hex) && (gaps ? gaps === 1 && groups < 8 : groups === 8)
}
