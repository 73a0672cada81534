export type Kind = 'schema' | 'template'

/** Which compiler a file's name asks for, in upper or lower case. */
export function kindOf(path: string): Kind | undefined {
  if (/\.inja$/i.test(path)) return 'template'
  return /\.schema\.(?:jsonc?|ya?ml)$/i.test(path) ? 'schema' : undefined
}
