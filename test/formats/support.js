import { formatHelper } from '../../dist/src/compiler/schema/formats.js'
import * as formats from '../../dist/src/runtime/formats/index.js'

export const helpers = new Map(Object.entries(formats))

export const checkerOf = (format, draft = '2020-12') => helpers.get(formatHelper(format, draft))
