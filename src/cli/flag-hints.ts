import type { DiagnosticLike } from '../io/describe.js'

const LIMIT = /(?:limits\.|the limit is (?=max(?:Alias|Implied)Values|maxIntegerDigits))(\w+)/

/** Each row has the codes of some errors, how their message names an option, and its flag. */
const HINTS: [codes: RegExp, mention: RegExp, flag: string][] = [
  [/^(?:unresolved-reference|unknown-draft)$/, /option 'schemas'/, '--ref FILE, or --ref URI=FILE'],
  [
    /^(?:unresolved-reference|unknown-draft)$/,
    /\bhttps?:\/\//,
    "--map URL=FOLDER, and 'precast fetch' to fill that folder",
  ],
  [/^unresolved-reference$/, /option 'entry'/, '--entry POINTER'],
  [/^unchecked-format$/, /'assertFormats'/, '--assert-formats'],
  [/^fractional-exponent$/, /option 'functions'/, '--functions-from MODULE'],
  [/^invalid-option$/, /'validate' must be given with a schema/, '--schema FILE'],
  [/^(?:limit-exceeded|too-deep|invalid-(?:json|yaml|data))$/, LIMIT, '--limit $1=NUMBER'],
  // A Markdown heading that is read as a line statement can fail with any code.
  [/./, /set lineStatement: false/, '--no-line-statement'],
]

/** Adds notes that name the flags for the options in a message. The compiler knows no flags. */
export function withFlagHints(thrown: unknown): unknown {
  const { code, message, reason = message, hint, others }: DiagnosticLike = Object(thrown)
  if (code === undefined) return thrown
  const note = HINTS.flatMap(([codes, mention, flag]) => {
    const found = codes.test(code) && mention.exec(`${reason} ${hint}`)
    return found ? [`on the command line: ${flag.replace('$1', found[1] ?? '')}`] : []
  })
  return {
    ...(thrown as DiagnosticLike),
    code,
    reason,
    others: others?.map(withFlagHints),
    ...(note.length > 0 && { note }),
  }
}
