import type { DiagnosticLike } from '../io/describe.js'

const LIMIT = /(?:limits\.|the limit is (?=maxAliasValues|maxIntegerDigits))(\w+)/

/** For each message that names an option of the API: its codes, how it names the option, and the flag for that. */
const HINTS: [codes: RegExp, mention: RegExp, flag: string][] = [
  [/^(?:unresolved-reference|unknown-draft)$/, /option 'schemas'/, '--ref FILE, or --ref URI=FILE'],
  [/^unresolved-reference$/, /option 'entry'/, '--entry POINTER'],
  [/^unchecked-format$/, /'assertFormats'/, '--assert-formats'],
  [/^fractional-exponent$/, /option 'functions'/, '--functions-from MODULE'],
  [/^invalid-option$/, /'validate' must be given with a schema/, '--schema FILE'],
  [/^(?:limit-exceeded|too-deep|invalid-json|invalid-yaml)$/, LIMIT, '--limit $1=NUMBER'],
  // A heading can fail to parse in any way.
  [/./, /set lineStatement: false/, '--no-line-statement'],
]

/** The problem, with a note of the flag for the option that it names. The compiler knows nothing of flags. */
export function withFlagHints(thrown: unknown): unknown {
  const { code, message, reason = message, hint, others }: DiagnosticLike = Object(thrown)
  if (code === undefined) return thrown
  const [note] = HINTS.flatMap(([codes, mention, flag]) => {
    const found = codes.test(code) && mention.exec(`${reason} ${hint}`)
    return found ? [`on the command line: ${flag.replace('$1', found[1] ?? '')}`] : []
  })
  return {
    ...(thrown as DiagnosticLike),
    code,
    reason,
    others: others?.map(withFlagHints),
    ...(note && { note }),
  }
}
