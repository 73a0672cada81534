import { resolveUri } from '../../compiler/schema/parse/uri.js'
import { unsupported } from './errors.js'
import type { InstanceOptions, Logger, Options, RegExpEngine, UriResolver } from './types.js'

export const nativeRegExp: RegExpEngine = (source, flags) => new RegExp(source, flags)

export const defaultResolver: UriResolver = {
  resolve(base, reference) {
    const [, path = '', fragment = ''] = /^([^#]*)(.*)$/s.exec(reference) ?? []
    return resolveUri(path, base.replace(/#.*/s, '')) + fragment
  },
}

export function withDefaults(given: Options): InstanceOptions {
  const { strict, code } = given
  if (given.jtd) throw unsupported('JSON Type Definition', 'use JSON Schema, or Ajv itself')
  if (code?.process) throw unsupported("the option 'code.process'", 'leave it out')
  return {
    ...given,
    strictSchema: given.strictSchema ?? strict ?? true,
    strictNumbers: given.strictNumbers ?? strict ?? true,
    strictTypes: given.strictTypes ?? strict ?? 'log',
    strictTuples: given.strictTuples ?? strict ?? 'log',
    strictRequired: given.strictRequired ?? strict ?? false,
    code: { ...code, optimize: Number(code?.optimize ?? 1), regExp: code?.regExp ?? nativeRegExp },
    loopRequired: given.loopRequired ?? 200,
    loopEnum: given.loopEnum ?? 200,
    meta: given.meta ?? true,
    messages: given.messages ?? true,
    inlineRefs: given.inlineRefs ?? true,
    schemaId: given.schemaId ?? '$id',
    addUsedSchema: given.addUsedSchema ?? true,
    validateSchema: given.validateSchema ?? true,
    validateFormats: given.validateFormats ?? true,
    unicodeRegExp: given.unicodeRegExp ?? true,
    int32range: given.int32range ?? true,
    uriResolver: given.uriResolver ?? defaultResolver,
  }
}

/** A meta-schema never changes the schema that it checks, and checks no formats. */
export const forMetaSchemas = (options: InstanceOptions): InstanceOptions => ({
  ...options,
  coerceTypes: undefined,
  useDefaults: undefined,
  removeAdditional: undefined,
  validateFormats: false,
})

export function loggerOf(logger: Options['logger']): Logger {
  if (logger === undefined) return console
  if (logger === false) return { log() {}, warn() {}, error() {} }
  if ([logger.log, logger.warn, logger.error].every(Boolean)) return logger
  throw new Error('logger must implement log, warn and error methods')
}

/** The options of Ajv 6 that Ajv 8 dropped, each with what to do now. */
const REMOVED = {
  errorDataPath: '',
  format: "Use 'validateFormats: false'.",
  nullable: "The keyword 'nullable' always works.",
  jsonPointers: 'Paths are JSON Pointers by default.',
  extendRefs: "Keywords beside '$ref' apply by default.",
  missingRefs: "Add an empty schema with the missing '$id'.",
  processCode: '',
  sourceCode: '',
  strictDefaults: "It is part of the option 'strict'.",
  strictKeywords: "It is part of the option 'strict'.",
  uniqueItems: "The keyword 'uniqueItems' always works.",
  unknownFormats: "Give 'true' for each such format to 'addFormat'.",
  cache: '',
  serialize: '',
  ajvErrors: '',
}

const DEPRECATED = ['ignoreKeywordsWithRef', 'jsPropertySyntax', 'unicode']

export function logOldOptions(options: Options, logger: Logger): void {
  for (const [name, advice] of Object.entries(REMOVED))
    if (name in options) logger.error(`NOT SUPPORTED: option ${name}. ${advice}`)
  for (const name of DEPRECATED) if (name in options) logger.warn(`DEPRECATED: option ${name}. `)
}
