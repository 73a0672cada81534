import { brand } from '../json/brand.js'
import type { GenerateOptions } from './options.js'
import { runManifest } from './pipeline.js'
import type { GenerateResult } from './run.js'

export type { GenerateOptions } from './options.js'
export type { Parser, ParserContext } from './parser-thread.js'
export type { GenerateResult } from './run.js'

/**
 * All the errors that a run found, with the work that it finished before them.
 *
 * @example
 * await generate().catch((error) => {
 *   if (!(error instanceof GenerateError)) throw error
 *   for (const each of error.errors) console.error(describeError(each))
 * })
 */
export class GenerateError extends AggregateError {
  static override [Symbol.hasInstance] = /* @__PURE__ */ brand(this, 'GenerateError')
  override name = 'GenerateError'

  constructor(
    errors: Error[],
    readonly result: GenerateResult,
  ) {
    const others = errors.length > 1 ? `, and ${errors.length - 1} more` : ''
    super(errors, `${errors[0]?.message}${others}`)
  }
}

/**
 * Renders and writes the files that a manifest asks for. The default manifest is `codegen.json`,
 * `codegen.yml` or `codegen.yaml` in the working folder.
 *
 * @example
 * const { changed } = await generate('codegen.yml', { output: 'build', prune: true })
 */
export async function generate(
  manifest?: string,
  options: GenerateOptions = {},
): Promise<GenerateResult> {
  const { errors, result } = await runManifest(manifest, options)
  if (errors.length > 0) throw new GenerateError(errors, result)
  return result
}
