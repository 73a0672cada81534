export { Ajv2020, Ajv2020 as default } from './classes.js'
export * from './common.js'
