export { AjvDraft04, AjvDraft04 as default } from './classes.js'
export * from './common.js'
