import { compileSchema } from 'precast'

export const compileIs = (schema, { formats }) =>
  compileSchema(schema, { assertFormats: formats }).is

export const compileParse = (schema) => compileSchema(schema, { assertFormats: false }).parse

export function compileErrors(schema) {
  const { validate } = compileSchema(schema, { assertFormats: false })
  return (value) => validate(value).errors ?? []
}
