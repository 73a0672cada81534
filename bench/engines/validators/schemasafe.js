import { validator } from '@exodus/schemasafe'
import { schemasafeOptions, withDiscriminator } from './options.js'

export const compileIs = (schema, { formats, discriminator }) =>
  validator(withDiscriminator(schema, discriminator), schemasafeOptions(formats))
