export { Ajv2019, Ajv2019 as default } from './classes.js'
export * from './common.js'
