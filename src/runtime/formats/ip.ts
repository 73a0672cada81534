/** Four decimal octets. Leading zeros are refused, because many readers take them for octal. */
export function isIpv4(text: string): boolean {
  let dots = 0
  let octet = -1
  for (let index = 0; index < text.length; index++) {
    const digit = text.charCodeAt(index) - 48
    if (digit >= 0 && digit <= 9 && octet !== 0) {
      octet = octet < 0 ? digit : octet * 10 + digit
      if (octet > 255) return false
    } else if (digit === -2 /* . */ && octet >= 0) {
      dots++
      octet = -1
    } else return false
  }
  return dots === 3 && octet >= 0
}

const ipv6Groups = /^(?:::)?(?:[\da-f]{1,4}(?:::?(?!$|:)|::$|$))*$/i

/** RFC 4291, section 2.2. */
export function isIpv6(text: string): boolean {
  if (text.length > 45) return false
  const tail = text.lastIndexOf(':') + 1
  const hex = isIpv4(text.slice(tail)) ? `${text.slice(0, tail)}0:0` : text
  const groups = hex.match(/[^:]+/g)?.length ?? 0
  const gaps = hex.split('::').length - 1
  return ipv6Groups.test(hex) && (gaps ? gaps === 1 && groups < 8 : groups === 8)
}
