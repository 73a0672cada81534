import { host } from '../io/host.js'
import { precastVersion } from '../io/package.js'
import { importExtensions } from '../project/extensions.js'
import { IMPORT_OPTIONS } from '../project/imports.js'
import { resolveSchemaPaths, resolveTemplatePaths } from '../project/options.js'
import { fingerprint, fingerprintImported, moduleFiles } from './fingerprint.js'
import { Parsers } from './parsers.js'
import type { Run } from './run.js'
import { Schemas } from './schemas.js'
import { Templates } from './templates.js'

export interface Tools {
  run: Run
  templates: Templates
  schemas: Schemas
  parsers: Parsers
  /** Of the options that bear on every output, and of precast itself. */
  fingerprint: string
}

export async function toolsFor(run: Run): Promise<Tools> {
  const { encoding, reformat, data } = run.options
  const filename = run.path('module')
  const template = { encoding, ...resolveTemplatePaths(run.options.template ?? {}, run.path('')) }
  const schema = { encoding, ...resolveSchemaPaths(run.options.schema ?? {}, run.path('')) }
  const modules = Object.entries({ ...template, ...schema })
    .filter(([name, specifier]) => IMPORT_OPTIONS.includes(name) && specifier)
    .flatMap(([, specifier]) =>
      moduleFiles(host.resolveModule(String(specifier), filename) ?? String(specifier)),
    )
  run.addSources(modules)
  const provided = async <T extends object>(options: T) => ({
    ...(await importExtensions({ ...options, filename })),
    filename: undefined,
  })
  return {
    run,
    fingerprint: fingerprint(
      precastVersion(),
      { encoding, reformat, data, template, schema },
      fingerprintImported(modules),
    ),
    templates: new Templates(run, await provided(template)),
    schemas: new Schemas(run, await provided(schema)),
    parsers: new Parsers(run),
  }
}
