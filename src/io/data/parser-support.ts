/** The binary decoders and the TOML library recurse, so the call stack bounds their depth. */
export const isStackOverflow = (error: unknown): boolean =>
  error instanceof RangeError && error.message.includes('call stack')

/** The YAML and TOML libraries do not take a lone CR as a line end. Offsets stay as they are. */
export const withoutLoneCr = (text: string): string => text.replace(/\r(?!\n)/g, '\n')

/** Starts a library's message in lower case, as precast's own messages start. */
export const libraryReason = (message: string): string =>
  message.replace(/^[A-Z](?![A-Z])/, (letter) => letter.toLowerCase())
