// What every entry point exports beside its class.

import type {} from 'ajv-formats'
import type { AjvCore } from './core.js'

export { _, Code, Name, nil, str, stringify } from './codegen.js'
export type { Plugin } from './core.js'
export { MissingRefError, ValidationError } from './errors.js'
export type { JSONSchemaType } from './json-schema-type.js'
export type * from './types.js'

/** The options of ajv-formats. They are read from the plugin's type, which may not be installed. */
type FormatsOptions<Formats> = Formats extends { get(name: infer Name, mode?: infer Mode): unknown }
  ? Name[] | { formats?: Name[]; mode?: Mode; keywords?: boolean }
  : never

// The plugin's own signature asks for Ajv's class, whose private members no other class can match.
// Where the plugin is not installed, TypeScript skips this.
declare module 'ajv-formats' {
  interface FormatsPlugin {
    // biome-ignore lint/style/useShorthandFunctionType: only an interface can add a signature
    <Instance extends AjvCore>(ajv: Instance, options?: FormatsOptions<this>): Instance
  }
}
