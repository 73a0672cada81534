import { compileIs } from '../validators/schemasafe.js'

export const toModule = (schema) =>
  `export const validate = ${compileIs(schema, { formats: false }).toModule()}`
