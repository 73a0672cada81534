// What generated modules import. Modules of earlier releases import it too: add to it, and change
// no signature.
export { DepthError } from '../json/depth.js'
export { setJsonMember } from '../json/members.js'
export { parseJson } from '../json/parse.js'
export * from './aliases.js'
export * from './formats/index.js'
export * from './jinja/index.js'
export * from './nunjucks/index.js'
export { giveUp, packText, toUtf8, writeText } from './output.js'
export * from './schema/index.js'
export * from './scoping/index.js'
export * from './template/index.js'
export { countCodePoints, exported, isObject, own } from './values.js'
