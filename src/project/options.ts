import { resolve } from 'node:path'
import type { ExtensionModules } from '../compiler/schema/extension-modules.js'
import type { SchemaOptions } from '../compiler/schema/options.js'
import { fileUri } from '../compiler/schema/parse/uri.js'
import type { TemplateModuleOptions } from '../compiler/template/to-module.js'
import { FileError } from '../io/file-error.js'
import { findFiles } from '../io/find-files.js'
import { readText } from '../io/text.js'
import { withAbsoluteImports, withImportsFrom } from './imports.js'
import { combineLoaders, folderLoader } from './loaders.js'

export interface FileSchemaOptions extends SchemaOptions, ExtensionModules {
  /** Files or globs of schemas that `$ref` finds by their `$id`. `URI=FILE` serves a file at a URI. */
  refs?: string[]
}

export interface FileTemplateOptions extends TemplateModuleOptions {
  /** Further folders to find includes in. */
  paths?: string[]
}

/** The compiler's options for one file, and the files that were read to make them. */
interface Prepared<Options> {
  options: Options
  refs: string[]
}

function splitRef(ref: string): [uri: string | undefined, pattern: string] {
  const uri = /^[a-z][a-z\d+.-]+:[^=]*(?==)/i.exec(ref)?.[0]
  return [uri, uri === undefined ? ref : ref.slice(uri.length + 1)]
}

/** Makes the options' paths absolute, so that they keep their meaning away from `folder`. */
export function resolveSchemaPaths(options: FileSchemaOptions, folder: string): FileSchemaOptions {
  const refs = options.refs
    ?.map(splitRef)
    .map(([uri, path]) => (uri ? `${uri}=` : '') + resolve(folder, path))
  return { ...withAbsoluteImports(options, folder), ...(refs && { refs }) }
}

export function resolveTemplatePaths(
  options: FileTemplateOptions,
  folder: string,
): FileTemplateOptions {
  const { paths, schema, schemaOptions } = options
  return {
    ...withAbsoluteImports(options, folder),
    ...(paths && { paths: paths.map((path) => resolve(folder, path)) }),
    ...(typeof schema === 'string' &&
      !/^\s*\{/.test(schema) && { schema: resolve(folder, schema) }),
    ...(schemaOptions && { schemaOptions: resolveSchemaPaths(schemaOptions, folder) }),
  }
}

export function schemaOptionsFor(
  filename: string,
  given: FileSchemaOptions,
): Prepared<FileSchemaOptions> {
  const { refs = [], ...options } = withImportsFrom(resolveSchemaPaths(given, ''), filename)
  const found = refs.map(splitRef).flatMap(([uri, pattern]) => {
    const { files } = findFiles(pattern)
    if (files.length === 0)
      throw new FileError('unreadable-file', pattern, `no file matches '${pattern}'`)
    return files
      .filter((file) => uri || file !== filename)
      .map((file) => ({ uri: uri ?? fileUri(file), file }))
  })
  const texts = Object.fromEntries(
    found.map(({ uri, file }) => [uri, readText(file, options.encoding)]),
  )
  const schemas = { ...texts, ...options.schemas }
  return { options: { ...options, filename, schemas }, refs: found.map(({ file }) => file) }
}

/** The template's own schema is read with the options for schemas, but from its root. */
export function templateOptionsFor(
  filename: string,
  given: FileTemplateOptions,
  { entry: _entry, ...forSchemas }: FileSchemaOptions = {},
): Prepared<TemplateModuleOptions> {
  const { paths, ...options } = withImportsFrom(resolveTemplatePaths(given, ''), filename)
  const load = paths ? combineLoaders(options.load, folderLoader(paths, options)) : options.load
  const { options: schemaOptions, refs } = schemaOptionsFor(filename, {
    ...forSchemas,
    ...options.schemaOptions,
  })
  return {
    options: {
      ...options,
      filename,
      load,
      schemaOptions: { ...schemaOptions, filename: undefined },
    },
    refs,
  }
}
