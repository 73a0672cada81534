import { AjvCore } from './core.js'
import type { Options } from './types.js'

/**
 * Ajv's class for draft 7.
 *
 * @example
 * const validate = new Ajv({ allErrors: true }).compile({ type: 'integer' })
 * if (!validate('1')) console.log(validate.errors)
 */
export class Ajv extends AjvCore {
  constructor(options: Options = {}) {
    super('7', options)
  }
}

const SINCE_2019 = { dynamicRef: true, next: true, unevaluated: true }

/**
 * The class of `ajv/dist/2019`.
 *
 * @example
 * new Ajv2019().validate({ type: 'object', unevaluatedProperties: false }, { a: 1 }) // false
 */
export class Ajv2019 extends AjvCore {
  constructor(options: Options = {}) {
    super('2019-09', { ...options, ...SINCE_2019 })
  }
}

/**
 * The class of `ajv/dist/2020`.
 *
 * @example
 * new Ajv2020({ strict: false }).validate({ prefixItems: [{ type: 'string' }] }, [1]) // false
 */
export class Ajv2020 extends AjvCore {
  constructor(options: Options = {}) {
    super('2020-12', { ...options, ...SINCE_2019 })
  }
}

/**
 * The class of `ajv-draft-04`.
 *
 * @example
 * new AjvDraft04().validate({ type: 'number', minimum: 0, exclusiveMinimum: true }, 0) // false
 */
export class AjvDraft04 extends AjvCore {
  constructor(options: Options = {}) {
    super('4', { ...options, schemaId: 'id' })
  }
}
