/**
 * The key of one of Fastify's private properties. The plugin still works, with less speed, under a
 * release of Fastify that lacks them.
 */
export function privateKey(owner: object | null, description: string): symbol | undefined {
  if (owner === null) return undefined
  const found = Object.getOwnPropertySymbols(owner).find((key) => key.description === description)
  return found ?? privateKey(Object.getPrototypeOf(owner), description)
}

export const readPrivate = <T>(owner: object, key: symbol | undefined): T | undefined =>
  key && (owner as Record<symbol, T>)[key]
