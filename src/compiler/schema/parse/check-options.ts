import { isObject } from '../../../runtime/values.js'
import { checkOption, chosen } from '../../shared/options.js'
import type { SchemaOptions } from '../options.js'

const TYPES = {
  filename: 'string',
  entry: 'string',
  load: 'function',
  regExp: 'function',
  assertFormats: 'boolean',
  assertContent: 'boolean',
  allErrors: 'boolean',
  scanner: 'boolean',
} as const

/** Refuses options of the wrong type, which would otherwise switch a check off in silence. */
export function checkOptions(options: SchemaOptions): void {
  for (const [name, type] of Object.entries(TYPES)) {
    const given = options[name as keyof typeof TYPES]
    checkOption(name, given === undefined || typeof given === type, `a ${type}`)
  }
  chosen('optimizeFor', options.optimizeFor, ['size', 'speed'])
  const { schemas = {} } = options
  checkOption('schemas', isObject(schemas) || Array.isArray(schemas), 'an object of schemas by URI')
  for (const option of ['formats', 'keywords', 'content'] as const) {
    const { [option]: table = {} } = options
    checkOption(option, isObject(table), 'an object of functions by name')
    const expected = option === 'formats' ? 'a function or a RegExp' : 'a function'
    for (const [name, given] of Object.entries(table)) {
      const isPattern = option === 'formats' && given instanceof RegExp
      checkOption(
        `${option}.${name}`,
        given === undefined || typeof given === 'function' || isPattern,
        expected,
      )
    }
  }
}
