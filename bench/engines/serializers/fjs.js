import fastJsonStringify from 'fast-json-stringify'

export const compileStringify = (schema) => fastJsonStringify(schema)
