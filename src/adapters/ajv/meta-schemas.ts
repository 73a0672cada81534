import { metaSchemas } from '../../compiler/generated/meta-schemas.js'
import type { Draft } from '../../compiler/schema/options.js'
import type { AnySchema, AnySchemaObject } from './types.js'

export const META_SCHEMA_IDS: Record<Draft, string> = {
  4: 'http://json-schema.org/draft-04/schema',
  6: 'http://json-schema.org/draft-06/schema',
  7: 'http://json-schema.org/draft-07/schema',
  '2019-09': 'https://json-schema.org/draft/2019-09/schema',
  '2020-12': 'https://json-schema.org/draft/2020-12/schema',
}

/** The meta-schema of a draft, and those of its vocabularies. */
export function metaSchemasOf(draft: Draft): AnySchemaObject[] {
  const folder = META_SCHEMA_IDS[draft].replace(/^https?:\/\/|schema$/g, '')
  return Object.entries(metaSchemas)
    .filter(([uri]) => uri.startsWith(folder))
    .map(([, text]) => JSON.parse(text as string))
}

/** Schemas refer to the meta-schema of `$data` by this name. Nothing is fetched from it. */
export const DATA_REFERENCE_ID =
  'https://raw.githubusercontent.com/ajv-validator/ajv/master/lib/refs/data.json'

export const dataReferenceSchema = (): AnySchemaObject => ({
  type: 'object',
  required: ['$data'],
  properties: { $data: { type: 'string' } },
  additionalProperties: false,
})

export const orDataReference = (schema: AnySchema): AnySchemaObject => ({
  anyOf: [schema, { $ref: `${DATA_REFERENCE_ID}#` }],
})
