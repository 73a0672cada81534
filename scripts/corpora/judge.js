import Ajv from 'ajv'
import Ajv2019 from 'ajv/dist/2019.js'
import Ajv2020 from 'ajv/dist/2020.js'
import AjvDraft04 from 'ajv-draft-04'

const BY_DRAFT = { 'draft-04': AjvDraft04, '2019-09': Ajv2019, '2020-12': Ajv2020 }

/** Ajv's validator of a schema, with formats off. A corpus must not be labelled by precast. */
export function judgeOf(schema) {
  const draft = Object.keys(BY_DRAFT).find((name) => schema.$schema?.includes(name))
  const options = { strict: false, validateSchema: false, validateFormats: false, logger: false }
  return new (BY_DRAFT[draft] ?? Ajv)(options).compile(schema)
}
