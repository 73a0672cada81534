/**
 * The functions of a validator: the named exports of a schema's module, and members of what
 * `compileSchema` returns. Modules, declarations and plugins all read this table. A signature is
 * TypeScript text, made from the names of the data's type and of the result's type.
 */
export const VALIDATOR_MEMBERS = {
  is: {
    parameters: '(value: unknown)',
    returns: (data) => `value is ${data}`,
    summary: 'Whether the value is valid.',
  },
  validate: {
    parameters: '(value: unknown)',
    returns: (_, result) => result,
    summary: 'Returns the value, or every error in it.',
  },
  assert: {
    parameters: '(value: unknown)',
    returns: (data) => data,
    summary: 'Returns the value. Throws a `ValidationError` if it is not valid.',
  },
  parse: {
    parameters: '(text: string | globalThis.Uint8Array)',
    returns: (data) => data,
    summary: 'Parses JSON text or UTF-8 bytes without loss, then asserts that it is valid.',
  },
  stringify: {
    parameters: '(value: unknown)',
    returns: () => 'string',
    summary: 'Writes the properties that the schema lets in as JSON, in declared order.',
  },
  encode: {
    parameters: '(value: unknown)',
    returns: () => 'globalThis.ReturnType<globalThis.Uint8Array["slice"]>',
    summary: 'Returns the text of `stringify` as UTF-8.',
  },
  coerce: {
    parameters: '(value: unknown, options?: { strip?: boolean })',
    returns: (_, result) => result,
    summary: 'Validates a copy in which strings are converted and defaults are filled in.',
  },
  defaults: {
    parameters: '(value: unknown)',
    returns: () => '{ op: "add"; path: string; value: unknown }[]',
    summary: 'Returns a JSON Patch that adds the missing defaults.',
  },
} satisfies Record<string, MemberSignature>

export interface MemberSignature {
  parameters: string
  returns(data: string, result: string): string
  summary: string
}

export type MemberName = keyof typeof VALIDATOR_MEMBERS

export const MEMBER_NAMES = Object.keys(VALIDATOR_MEMBERS) as MemberName[]
