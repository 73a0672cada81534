// Types for schemas and templates that have no declarations of their own yet.

declare module '*.inja' {
  export default function render(data?: unknown, context?: unknown): string
  export function chunks(data?: unknown, context?: unknown): Generator<string, void, undefined>
}

declare module '*.schema.json' {
  export interface SchemaError {
    instanceLocation: string
    keywordLocation: string
    absoluteKeywordLocation: string
    keyword: string
    message: string
    params: { [name: string]: unknown }
    causes?: SchemaError[]
  }

  export type ValidationResult =
    { valid: true; value: unknown } | { valid: false; errors: SchemaError[] }

  export function is(value: unknown): boolean
  export function validate(value: unknown): ValidationResult
  export function assert(value: unknown): unknown
  export function parse(text: string): unknown
  export function defaults(value: unknown): { op: 'add'; path: string; value: unknown }[]

  export interface Validator {
    readonly is: typeof is
    readonly validate: typeof validate
    readonly assert: typeof assert
    readonly parse: typeof parse
    readonly defaults: typeof defaults
    readonly '~standard': {
      readonly version: 1
      readonly vendor: string
      readonly validate: (value: unknown) =>
        | { readonly value: unknown; readonly issues?: undefined }
        | {
            readonly issues: readonly {
              readonly message: string
              readonly path: readonly (string | number)[]
            }[]
          }
    }
  }

  const validator: Validator
  export default validator
}

declare module '*.schema.jsonc' {
  export * from '*.schema.json'
  export { default } from '*.schema.json'
}

declare module '*.schema.yaml' {
  export * from '*.schema.json'
  export { default } from '*.schema.json'
}

declare module '*.schema.yml' {
  export * from '*.schema.json'
  export { default } from '*.schema.json'
}
