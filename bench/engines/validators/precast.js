import { compileSchema } from 'precast'

export const compileIs = (schema, { formats }) =>
  compileSchema(schema, { assertFormats: formats }).is

export function compileErrors(schema) {
  const { validate } = compileSchema(schema, { assertFormats: false })
  return (value) => validate(value).errors ?? []
}

export async function toModule(schema) {
  const { schemaToModule } = await import('precast/compiler')
  return schemaToModule(schema, { assertFormats: false }).code
}
