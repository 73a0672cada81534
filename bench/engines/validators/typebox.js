import Format from 'typebox/format'
import Schema from 'typebox/schema'

export function compileIs(schema, { formats }) {
  if (!formats) Format.Clear()
  const validator = Schema.Compile(schema)
  return (value) => validator.Check(value)
}
