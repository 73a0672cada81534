// The pattern is written out in full. Engines unroll only counts up to three, so `{8}` and `{12}`
// would run much more slowly.
const uuidPattern = /* @__PURE__ */ new RegExp(
  /* @__PURE__ */ '^xxxxxxxx-xxxx-xxxx-xxxx-xxxxxxxxxxxx$'.replaceAll('x', '[\\da-fA-F]'),
)

/** Checks a UUID (RFC 4122) of any version and variant. */
export function isUuid(text: string): boolean {
  return uuidPattern.test(text)
}
