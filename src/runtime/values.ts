// The data model that validators and templates share. A whole number that was written as a float is
// a boxed `Number`.

export type JsonObject = Record<string, unknown>
// biome-ignore lint/complexity/noBannedTypes: the boxed type is meant
export type BoxedFloat = Number
export type Numeric = number | bigint | BoxedFloat

export const isObject = (value: unknown): value is JsonObject =>
  typeof value === 'object' && value !== null && !Array.isArray(value) && !(value instanceof Number)

/** A property that the object itself has. */
export const own = (object: object, key: string): unknown =>
  Object.hasOwn(object, key) ? (object as JsonObject)[key] : undefined

/** Reads a property as validators do: getters and prototypes count, except `Object.prototype`. */
export const propertyOf = (object: object, key: string): unknown =>
  key in Object.prototype ? own(object, key) : (object as JsonObject)[key]

/** The keys that a validator's loop sees, which include the enumerable ones of prototypes. */
export function visibleKeys(object: JsonObject): string[] {
  const keys: string[] = []
  for (const key in object) if (propertyOf(object, key) !== undefined) keys.push(key)
  return keys
}

/** The keys of the properties that are present. */
export const presentKeys = (object: JsonObject): string[] =>
  Object.keys(object).filter((key) => object[key] !== undefined)

export function countCodePoints(text: string): number {
  let count = text.length
  for (let i = 0; i < text.length; i++) if ((text.codePointAt(i) as number) > 0xffff) count--
  return count
}

/**
 * A module's exports as written. Node puts those of a transpiled CommonJS module under `default`.
 */
export const authoredExports = <Module extends JsonObject>(module: Module): Module =>
  Object(module.default).__esModule ? { ...module, ...(module.default as JsonObject) } : module

/** What a user's module exports under `name`, directly or as a property of its default export. */
export function exported(module: JsonObject, name: string): unknown {
  const all = authoredExports(module)
  return own(all, name) ?? own(Object(all.default), name)
}

/** Each engine has its own message for a stack overflow, and V8 another inside a regex. */
export const isStackOverflow = (error: unknown): boolean =>
  error instanceof Error &&
  /^(?:Maximum call stack size exceeded|too much recursion)|: Stack overflow$/.test(error.message)
