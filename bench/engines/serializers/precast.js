import { compileSchema } from 'precast'

export const compileStringify = (schema) => compileSchema(schema).stringify
export const compileEncode = (schema) => compileSchema(schema).encode
