import type { GenerateOptions } from './options.js'
import { runManifest } from './pipeline.js'
import type { GenerateResult } from './run.js'

export type { GenerateOptions } from './options.js'
export type { Parser, ParserContext } from './parser-thread.js'
export type { GenerateResult } from './run.js'

/** All the faults that a run found, and what it got done before them. */
export class GenerateError extends AggregateError {
  override name = 'GenerateError'

  constructor(
    errors: Error[],
    readonly result: GenerateResult,
  ) {
    super(
      errors,
      `${errors[0]?.message}${errors.length > 1 ? `, and ${errors.length - 1} more` : ''}`,
    )
  }
}

/** Makes the files that a manifest asks for. Default: `codegen.json`, `.yml` or `.yaml` in the working folder. */
export async function generate(
  manifest?: string,
  options: GenerateOptions = {},
): Promise<GenerateResult> {
  const { errors, result } = await runManifest(manifest, options)
  if (errors.length > 0) throw new GenerateError(errors, result)
  return result
}
