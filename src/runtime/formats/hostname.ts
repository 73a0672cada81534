const ldhLabels = /^[a-zA-Z\d]+(?:(?:\.|-+)[a-zA-Z\d]+)*$/

/** RFC 1123: labels of letters, digits and inner hyphens, with no meaning given to `xn--`. */
export function isLdhHostname(text: string): boolean {
  return (
    text.length < 254 &&
    ldhLabels.test(text) &&
    (text.length < 64 || !/(?:^|\.)[^.]{64}/.test(text))
  )
}
