import { compileSchema } from 'precast'

export function compileIs(schema, { formats }) {
  const { validate } = compileSchema(schema, { assertFormats: formats })
  return (value) => validate(value).valid
}
