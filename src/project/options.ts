// The command and the plugins take a few options that the compiler does not, because they involve
// files. This module turns them into the compiler's own options.
import { resolve } from 'node:path'
import type { ExtensionModules } from '../compiler/schema/extension-modules.js'
import type { SchemaOptions } from '../compiler/schema/options.js'
import { fileUri } from '../compiler/schema/parse/uri.js'
import type { TemplateModuleOptions } from '../compiler/template/to-module.js'
import { FileError } from '../io/file-error.js'
import { findFiles, matcher, splitNegated } from '../io/find-files.js'
import { readText } from '../io/text.js'
import { withAbsoluteImports, withImportsFrom } from './imports.js'
import { combineLoaders, folderLoader } from './loaders.js'
import { MappedFiles, type UrlMap } from './url-map.js'

export interface FileSchemaOptions extends SchemaOptions, ExtensionModules {
  /** Files or globs of schemas that `$ref` finds by `$id`. `URI=FILE` serves a file at a URI. */
  refs?: string[]
  /** Resolves remote references from local folders: `{ 'https://example.com/': 'vendor' }`. */
  map?: UrlMap
}

export interface FileTemplateOptions extends TemplateModuleOptions {
  /** More folders to find includes in. */
  paths?: string[]
}

/** The compiler's options for one file. */
interface Prepared<Options> {
  options: Options
  /** The files behind the options `refs` and `map`. Mapped files are added during compilation. */
  refs: string[]
}

function splitRef(ref: string): [uri: string | undefined, pattern: string] {
  const uri = /^[a-z][a-z\d+.-]+:[^=]*(?==)/i.exec(ref)?.[0]
  return [uri, uri === undefined ? ref : ref.slice(uri.length + 1)]
}

/** Resolves the paths in the options against `folder`, so that they mean the same anywhere. */
export function resolveSchemaPaths(options: FileSchemaOptions, folder: string): FileSchemaOptions {
  const { refs, map } = options
  const resolveTarget = ([url, target]: [string, string]) => [url, resolve(folder, target)]
  return {
    ...withAbsoluteImports(options, folder),
    ...(refs && { refs: resolveRefs(refs, folder) }),
    ...(map && { map: Object.fromEntries(Object.entries(map).map(resolveTarget)) }),
  }
}

function resolveRefs(refs: string[], folder: string): string[] {
  const { positive, negated } = splitNegated(refs, folder)
  return [
    ...positive.map(splitRef).map(([uri, path]) => (uri ? `${uri}=` : '') + resolve(folder, path)),
    ...negated.map((pattern) => `!${resolve(folder, pattern)}`),
  ]
}

/** Like `resolveSchemaPaths`, for the options of templates. */
export function resolveTemplatePaths(
  options: FileTemplateOptions,
  folder: string,
): FileTemplateOptions {
  const { paths, searchPaths, schema, schemaOptions } = options
  const isSchemaPath = typeof schema === 'string' && !/^\s*\{/.test(schema)
  return {
    ...withAbsoluteImports(options, folder),
    ...(paths && { paths: paths.map((path) => resolve(folder, path)) }),
    ...(searchPaths && { searchPaths: searchPaths.map((path) => resolve(folder, path)) }),
    ...(isSchemaPath && { schema: resolve(folder, schema) }),
    ...(schemaOptions && { schemaOptions: resolveSchemaPaths(schemaOptions, folder) }),
  }
}

export function schemaOptionsFor(
  filename: string,
  given: FileSchemaOptions,
): Prepared<FileSchemaOptions> {
  const { refs = [], map, ...options } = withImportsFrom(resolveSchemaPaths(given, ''), filename)
  const found = findRefs(refs, filename)
  const files = found.map(({ file }) => file)
  const texts = found.map(({ uri, file }) => [uri, readText(file, options.encoding)])
  const schemas = { ...Object.fromEntries(texts), ...options.schemas }
  const mapped = map && new MappedFiles(map, options.encoding, (path) => files.push(path))
  const load = mapped ? (uri: string) => mapped.load(uri) ?? options.load?.(uri) : options.load
  return { options: { ...options, filename, schemas, load }, refs: files }
}

function findRefs(refs: string[], filename: string): { uri: string; file: string }[] {
  const { positive, negated } = splitNegated(refs)
  const exclude = matcher(negated)
  return positive.map(splitRef).flatMap(([uri, pattern]) => {
    const { by, files } = findFiles(pattern, '', { exclude })
    if (files.length === 0 && by !== 'file')
      throw new FileError('unreadable-file', pattern, `no file matches '${pattern}'`)
    return files
      .filter((file) => uri || file !== filename)
      .map((file) => ({ uri: uri ?? fileUri(file), file }))
  })
}

/** A template's data schema is compiled with the options for schemas, except for `entry`. */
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
