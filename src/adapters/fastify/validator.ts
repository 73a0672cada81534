import { isObject } from '../../runtime/values.js'
import { Ajv } from '../ajv/classes.js'
import type { Options as AjvOptions, AnySchema } from '../ajv/types.js'
import { offerScanner } from './body-parser.js'
import type { SharedSchemas } from './dialects.js'
import { addFormats } from './formats.js'
import { lowerCaseHeaders } from './headers.js'

type AjvPlugin = (ajv: Ajv, options?: unknown) => unknown

/** The server's option `ajv`. */
export interface ValidatorOptions {
  customOptions?: AjvOptions
  plugins?: (AjvPlugin | [AjvPlugin, unknown])[]
  onCreate?: (ajv: Ajv) => void
  mode?: string
}

const FASTIFY_DEFAULTS: AjvOptions = {
  coerceTypes: 'array',
  useDefaults: true,
  removeAdditional: true,
  addUsedSchema: false,
  allErrors: false,
}

function createAjv({ customOptions, plugins = [], onCreate, mode }: ValidatorOptions): Ajv {
  if (mode === 'JTD')
    throw new Error('precast has no JSON Type Definition: register it with { validator: false }')
  const ajv = new Ajv({ ...FASTIFY_DEFAULTS, ...customOptions })
  const pairs = plugins.map((each) => (Array.isArray(each) ? each : ([each] as const)))
  for (const [plugin, options] of pairs) plugin(ajv, options)
  // A server that lists ajv-formats as a plugin has chosen its own formats.
  if (!pairs.some(([plugin]) => plugin.name === 'formatsPlugin')) addFormats(ajv)
  onCreate?.(ajv)
  return ajv
}

export function validatorCompiler(shared: SharedSchemas, options: ValidatorOptions) {
  const ajv = createAjv(options)
  for (const schema of Object.values(shared)) ajv.addSchema(schema as AnySchema)
  return ({ schema, httpPart }: { schema: unknown; httpPart?: string }) => {
    // A copy with other header names must not be taken for the shared schema of the same `$id`.
    const isCopied = httpPart === 'headers' && isObject(schema)
    const id = isObject(schema) && !isCopied ? schema.$id : undefined
    const validate =
      (typeof id === 'string' && ajv.getSchema(id)) ||
      ajv.compile((isCopied ? lowerCaseHeaders(schema) : schema) as AnySchema)
    if (httpPart === 'body') offerScanner(validate, validate.schema, shared)
    return validate
  }
}
