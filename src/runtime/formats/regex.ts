/** ECMA-262 with the `u` flag, but any ASCII punctuation may be escaped, as it may without the flag. */
export function isRegex(text: string): boolean {
  const properties = new Set<string>()
  const simplified = text.replace(/\\(?:([pP]\{[\w=]+\})|([ !"#%&',:;<=>@`~-])|\\)/g, (all, property, punctuation) => {
    if (punctuation) return `\\x${all.charCodeAt(1).toString(16)}`
    if (!property) return all
    // An engine builds kilobytes of ranges for each property escape, so each distinct one is shown to it once.
    properties.add(all)
    return '\\d'
  })
  try {
    for (const source of [simplified, ...properties]) new RegExp(source, 'u')
    return true
  } catch {
    return false
  }
}
