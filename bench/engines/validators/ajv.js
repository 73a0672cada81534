import Ajv from 'ajv'
import Ajv2019 from 'ajv/dist/2019.js'
import Ajv2020 from 'ajv/dist/2020.js'
import standaloneCode from 'ajv/dist/standalone/index.js'
import Ajv4 from 'ajv-draft-04'
import addFormats from 'ajv-formats'

function classFor({ $schema = '2020-12' }) {
  if ($schema.includes('2020-12')) return Ajv2020
  if ($schema.includes('2019-09')) return Ajv2019
  return $schema.includes('draft-04') ? Ajv4 : Ajv
}

/** Some real patterns are valid only without the `u` flag. */
function regExp(pattern, flags) {
  try {
    return new RegExp(pattern, flags)
  } catch {
    return new RegExp(pattern)
  }
}
regExp.code = 'new RegExp'

/** Without the meta-schema, which Ajv would otherwise compile before its first schema. */
function createAjv(schema, options) {
  const lean = {
    strict: false,
    logger: false,
    meta: false,
    validateSchema: false,
    validateFormats: false,
  }
  return new (classFor(schema))({ ...lean, code: { regExp }, ...options })
}

export function compileIs(schema, { formats }) {
  const ajv = createAjv(schema, { messages: false, validateFormats: formats })
  // The 'fast' mode of ajv-formats is a weaker check: it accepts 31 February.
  if (formats) addFormats(ajv)
  return ajv.compile(schema)
}

export function compileErrors(schema) {
  const validate = createAjv(schema, { allErrors: true }).compile(schema)
  return (value) => (validate(value) ? [] : validate.errors)
}

export function toModule(schema) {
  const generate = (unicodeRegExp) => {
    const ajv = createAjv(schema, { unicodeRegExp, code: { source: true, esm: true } })
    return standaloneCode(ajv, ajv.compile(schema))
  }
  try {
    return generate(true)
  } catch {
    return generate(false)
  }
}
