import { host } from '../io/host.js'
import { precastVersion } from '../io/package.js'
import { importExtensions } from '../project/extensions.js'
import { IMPORT_OPTIONS } from '../project/imports.js'
import { resolveSchemaPaths, resolveTemplatePaths } from '../project/options.js'
import { fingerprint, fingerprintImported, moduleFiles } from './fingerprint.js'
import { Parsers } from './parsers.js'
import { Templates } from './render/templates.js'
import type { Run } from './run.js'
import { Schemas } from './schemas.js'

/** The services that planning and rendering share during one run. */
export interface GenerateContext {
  run: Run
  templates: Templates
  schemas: Schemas
  parsers: Parsers
  /** Covers the version of precast and the options that affect every output. */
  fingerprint: string
}

export async function createContext(run: Run, manifestFolder: string): Promise<GenerateContext> {
  const { encoding, reformat, data, pageStyle } = run.options
  const filename = run.path('module')
  const template = { encoding, ...resolveTemplatePaths(run.options.template ?? {}, run.path('')) }
  const schema = { encoding, ...resolveSchemaPaths(run.options.schema ?? {}, run.path('')) }
  const modules = Object.entries({ ...template, ...schema })
    .filter(([name, specifier]) => IMPORT_OPTIONS.includes(name) && specifier)
    .flatMap(([, specifier]) =>
      moduleFiles(host.resolveModule(String(specifier), filename) ?? String(specifier)),
    )
  run.addSources(modules)
  const withExtensions = async <T extends object>(options: T) => ({
    ...(await importExtensions({ ...options, filename })),
    filename: undefined,
  })
  return {
    run,
    fingerprint: fingerprint(
      precastVersion(),
      { encoding, reformat, data, template, schema, pageStyle },
      fingerprintImported(modules),
    ),
    templates: new Templates(run, await withExtensions(template)),
    schemas: new Schemas(run, await withExtensions(schema)),
    parsers: new Parsers(run, manifestFolder),
  }
}
