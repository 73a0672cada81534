export const utf8 = new TextDecoder('utf-8', { fatal: true })

/** Turns a function that returns text into one that returns bytes, in Node's fastest way. */
export const thenEncode = (write) => (value) => Buffer.from(write(value))
