/**
 * Makes `instanceof` hold between copies of a class, as when a program loads precast both as ES
 * modules and as CommonJS. A user's subclass keeps the usual meaning of `instanceof`.
 *
 *   static [Symbol.hasInstance] = /* @__PURE__ *\/ brand(this, 'DepthError')
 */
export function brand(type: { prototype: object }, name: string): (value: unknown) => boolean {
  const key = Symbol.for(`precast.${name}`)
  Object.assign(type.prototype, { [key]: true })
  return function (this: typeof type, value) {
    return this === type
      ? key in Object(value)
      : {}.isPrototypeOf.call(this.prototype, value as object)
  }
}
