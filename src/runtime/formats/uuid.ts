// Engines unroll counts up to three, and run such a pattern much faster than one with {8} and {12}.
const uuidPattern = /* @__PURE__ */ new RegExp(
  /* @__PURE__ */ '^xxxxxxxx-xxxx-xxxx-xxxx-xxxxxxxxxxxx$'.replaceAll('x', '[\\da-fA-F]'),
)

/** RFC 4122, of any version and variant. */
export function isUuid(text: string): boolean {
  return uuidPattern.test(text)
}
