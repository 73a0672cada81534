import { schemaToModule } from 'precast/compiler'

export const toModule = (schema) => schemaToModule(schema, { assertFormats: false }).code
