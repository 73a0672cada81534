/**
 * A resolver for Jest that gives `precast/ajv` to every module that loads Ajv 8.
 *
 *     export default { resolver: 'precast/jest-ajv' }
 */

import { ajvForNode } from './core/ajv-redirect.js'

interface ResolverOptions {
  basedir: string
  conditions?: string[]
  defaultResolver(specifier: string, options: ResolverOptions): string
}

/**
 * Returns the file that stands in for Ajv, and any other specifier as it is.
 *
 *     exports.sync = (specifier, options) => otherResolver(redirect(specifier, options), options)
 */
export const redirect = (specifier: string, { basedir, conditions }: ResolverOptions): string =>
  ajvForNode(specifier, basedir, !conditions?.includes('import')) ?? specifier

/** The resolver. It leaves every other import to Jest's own. */
export const sync = (specifier: string, options: ResolverOptions): string =>
  options.defaultResolver(redirect(specifier, options), options)
