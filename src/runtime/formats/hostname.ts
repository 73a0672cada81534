const ldhLabels = /^[a-zA-Z\d]+(?:(?:\.|-+)[a-zA-Z\d]+)*$/

/**
 * Checks a host name of RFC 1123: labels of letters, digits and inner hyphens (LDH). The prefix
 * `xn--` is not treated specially.
 */
export function isLdhHostname(text: string): boolean {
  return (
    text.length < 254 &&
    ldhLabels.test(text) &&
    (text.length < 64 || !/(?:^|\.)[^.]{64}/.test(text))
  )
}
