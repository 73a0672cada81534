// Stands in for `module` in a vendored package that only uses `require` to look for an optional peer.
export const createRequire = () => undefined
