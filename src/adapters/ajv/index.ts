export { Ajv, Ajv as default, Ajv2019, Ajv2020, AjvDraft04 } from './classes.js'
export * from './common.js'
