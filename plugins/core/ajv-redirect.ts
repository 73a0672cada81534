import { dirname } from 'node:path'
import { shippedFile } from '../../src/io/package.js'
import { findPackage, packageFolder, readManifest } from './packages.js'

/** Ajv's entry points, and the name in dist/node of the one that stands in for each. */
const STAND_INS: [RegExp, string][] = [
  [/^ajv(?:\/dist\/ajv(?:\.js)?)?$/, 'ajv'],
  [/^ajv\/dist\/2019(?:\.js)?$/, 'ajv-2019'],
  [/^ajv\/dist\/2020(?:\.js)?$/, 'ajv-2020'],
  [/^ajv-draft-04(?:\/dist(?:\/index(?:\.js)?)?)?$/, 'ajv-draft-04'],
]

/**
 * These packages use Ajv's code generator, so they keep the real Ajv. Of its plugins, only
 * ajv-formats can load without it.
 */
const NEEDS_CODE_GENERATOR =
  /^(?:ajv|ajv-(?!formats$).+|schema-utils|express-openapi-validator|fast-json-stringify)$/

/** The stand-in for a specifier that a file in `folder` imports, if it is to be redirected. */
function ajvStandIn(specifier: string, folder: string): string | undefined {
  const name = STAND_INS.find(([pattern]) => pattern.test(specifier))?.[1]
  if (name === undefined) return undefined
  const importer = readManifest(packageFolder(folder) ?? folder)
  if (NEEDS_CODE_GENERATOR.test(importer.name ?? '')) return undefined
  // ESLint and others still depend on Ajv 6, which has another API.
  const installed = findPackage('ajv', folder)
  const version = (installed && readManifest(installed).version) ?? '8.'
  return version.startsWith('8.') ? name : undefined
}

/** The file that a bundler takes in place of the specifier. The build writes these files. */
export function ajvForBundlers(specifier: string, folder: string, isRequire: boolean) {
  const name = ajvStandIn(specifier, folder)
  return name && shippedFile(`dist/stand-ins/${name}.${isRequire ? 'cjs' : 'js'}`)
}

/** The part of Bun's plugin API that a redirect needs. */
export interface BunResolving {
  onResolve(
    constraints: { filter: RegExp },
    callback: (args: { path: string; importer: string }) => { path: string } | undefined,
  ): unknown
}

/** Bun does not say how a module is asked for, and the CommonJS file serves both ways. */
export function redirectAjvInBun(build: BunResolving): void {
  build.onResolve({ filter: /^ajv/ }, ({ path, importer }) => {
    const standIn = ajvForBundlers(path, dirname(importer), true)
    return standIn ? { path: standIn } : undefined
  })
}

/** The file that Node takes in place of the specifier. */
export function ajvForNode(specifier: string, folder: string, isRequire: boolean) {
  const name = ajvStandIn(specifier, folder)
  return name && shippedFile(`dist/node/${name}.${isRequire ? 'cjs' : 'js'}`)
}
