import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { Report } from '../../../dist/src/compiler/diagnostics/report.js'
import { host } from '../../../dist/src/compiler/no-host.js'
import {
  declareSchemaModule,
  declareSchemaTypes,
} from '../../../dist/src/compiler/schema/emit/types/index.js'
import { extensionValues, parseSchema } from '../../../dist/src/compiler/schema/parse/index.js'

// An `import` would scan all nine megabytes of TypeScript for its exports.
export const ts = createRequire(import.meta.url)('typescript')

export const read = (schema, options) =>
  parseSchema(schema, options, extensionValues(options), host, new Report())

export const moduleTypes = (schema, options = {}) =>
  declareSchemaModule(read(schema, options), options)
export const dataTypes = (schema, options = {}) =>
  declareSchemaTypes(read(schema, options), options)

/** The exact type of a JSON value. A variable of this type is no literal, so excess properties are not checked. */
export function exactType(value) {
  if (Array.isArray(value)) return `[${value.map(exactType)}]`
  if (typeof value === 'string')
    return JSON.stringify(value).replace(/[\u0085\u2028\u2029]/g, unicodeEscape)
  if (typeof value === 'bigint') return `${value}n`
  if (typeof value !== 'object' || value === null) return String(value)
  return `{${Object.entries(value).map(([key, member]) => `${exactType(key)}:${exactType(member)}`)}}`
}

const unicodeEscape = (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`

const FOLDER = join(import.meta.dirname, 'virtual').replaceAll('\\', '/')
const libraries = new Map()

/** What `tsc --strict` reports for files that are held in memory, as `{ file, line, message }`. */
export function typeErrors(files, compilerOptions = {}) {
  const texts = new Map(Object.entries(files).map(([name, text]) => [`${FOLDER}/${name}`, text]))
  const { options } = ts.convertCompilerOptionsFromJson(
    { strict: true, module: 'nodenext', lib: ['es5'], types: [], noEmit: true, ...compilerOptions },
    FOLDER,
  )
  const program = ts.createProgram([...texts.keys()], options, {
    ...ts.createCompilerHost(options),
    fileExists: (path) => texts.has(path) || ts.sys.fileExists(path),
    directoryExists: (path) => path === FOLDER || ts.sys.directoryExists(path),
    jsDocParsingMode: ts.JSDocParsingMode.ParseForTypeErrors,
    getSourceFile(path, how) {
      if (texts.has(path)) return ts.createSourceFile(path, texts.get(path), how)
      if (!libraries.has(path))
        libraries.set(path, ts.createSourceFile(path, readFileSync(path, 'utf8'), how))
      return libraries.get(path)
    },
  })
  const found = [...texts.keys()].flatMap((path) => {
    const source = program.getSourceFile(path)
    return [...program.getSyntacticDiagnostics(source), ...program.getSemanticDiagnostics(source)]
  })
  return [...program.getOptionsDiagnostics(), ...program.getGlobalDiagnostics(), ...found].map(
    (error) => ({
      file: error.file?.fileName.slice(FOLDER.length + 1),
      line: error.file?.getLineAndCharacterOfPosition(error.start).line,
      message: ts.flattenDiagnosticMessageText(error.messageText, '\n').slice(0, 1000),
    }),
  )
}

/**
 * Checks cases of the form `{ name, schema, options, valid, invalid }` in one program. For each, gives the errors of its
 * declarations, the `valid` values that its type excludes and the `invalid` ones that it admits.
 */
export function checkCases(cases, compilerOptions) {
  const files = {}
  for (const [index, { schema, options, valid = [], invalid = [] }] of cases.entries()) {
    const extension = options?.format === 'cjs' ? 'c' : ''
    files[`${index}.d.${extension}ts`] = moduleTypes(schema, options)
    files[`${index}.use.ts`] = [
      `import { assert } from './${index}.${extension}js'; type Data = ReturnType<typeof assert>`,
      ...[...valid, ...invalid].map(
        (value, at) => `const _${at} = (value: ${exactType(value)}): Data => value`,
      ),
    ].join('\n')
  }
  const all = typeErrors(files, compilerOptions)
  return cases.map(({ name, valid = [], invalid = [] }, index) => {
    const own = all.filter(({ file }) => !file || file.startsWith(`${index}.`))
    const isUse = ({ file, line }) => file?.endsWith('.use.ts') && line > 0
    const rejected = new Map(own.filter(isUse).map(({ line, message }) => [line - 1, message]))
    return {
      name,
      errors: own.filter((error) => !isUse(error)),
      excluded: valid.flatMap((value, at) =>
        rejected.has(at) ? [{ value, message: rejected.get(at) }] : [],
      ),
      admitted: invalid.filter((_, at) => !rejected.has(valid.length + at)),
    }
  })
}

export const unsound = (results) =>
  results
    .filter(({ errors, excluded }) => errors.length > 0 || excluded.length > 0)
    .map(({ name, errors, excluded }) => ({
      name,
      errors: [...errors, ...excluded].map(({ message }) => message),
    }))
