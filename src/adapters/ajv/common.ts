// What every entry point exports beside its class.

export { _, Code, Name, nil, str, stringify } from './codegen.js'
export type { Plugin } from './core.js'
export { MissingRefError, ValidationError } from './errors.js'
export type { JSONSchemaType } from './json-schema-type.js'
export type * from './types.js'
