// Writes the declarations of `precast/client`, from the compiler's table of a validator's members.
import { writeFileSync } from 'node:fs'

const TEMPLATE = `declare module '*.inja' {
  export default function render(data?: unknown, context?: unknown): string
  export function chunks(data?: unknown, context?: unknown): Generator<string, void, undefined>
}
`

const schemaModule = (members) => `declare module '*.schema.json' {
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
    | { valid: true; value: unknown }
    | { valid: false; errors: SchemaError[] }

${Object.entries(members).map(declareFunction).join('\n')}

  /** The schema, as it was written. */
  export const schema: { [keyword: string]: unknown }

  export interface Validator {
${Object.keys(members).map(declareMember).join('\n')}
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
      readonly jsonSchema: {
        readonly [side in 'input' | 'output']: (options: { readonly target: string }) => {
          [keyword: string]: unknown
        }
      }
    }
  }

  const validator: Validator
  export default validator
}
`

function declareFunction([name, { parameters, returns, summary }]) {
  // A guard for `unknown` would narrow the value to `never` wherever it returns false.
  const result = returns('unknown', 'ValidationResult').replace('value is unknown', 'boolean')
  return `  /** ${summary} */\n  export function ${name}${parameters}: ${result}`
}

const declareMember = (name) => `    readonly ${name}: typeof ${name}`

const sameAs = (original, pattern) => `declare module '${pattern}' {
  export * from '${original}'
  export { default } from '${original}'
}
`

export async function declareClient() {
  const { VALIDATOR_MEMBERS } = await import('../../dist/src/compiler/schema/members.js')
  const modules = [
    TEMPLATE,
    ...['njk', 'nunjucks', 'jinja', 'jinja2', 'j2'].map((ending) =>
      sameAs('*.inja', `*.${ending}`),
    ),
    schemaModule(VALIDATOR_MEMBERS),
    ...['jsonc', 'yaml', 'yml'].map((ending) => sameAs('*.schema.json', `*.schema.${ending}`)),
    // A document's exports have its own names, so only generated declarations can type them.
    ...['json', 'jsonc', 'yaml', 'yml'].map((ending) => `declare module '*.openapi.${ending}'\n`),
  ]
  writeFileSync('dist/client.d.ts', modules.join('\n'))
}
