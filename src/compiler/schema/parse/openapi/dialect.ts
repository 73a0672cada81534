import { cached } from '../../../shared/collections.js'
import type { OpenApiDraft } from '../../options.js'
import { type Dialect, dialectOf, draftNamed, type Variant } from '../dialect.js'
import type { OpenApiVersion } from './document.js'
import { openApiVariant } from './keywords.js'

export const VERSION_OF_DRAFT: Record<OpenApiDraft, OpenApiVersion> = {
  'openapi-3.1': '3.1',
  'openapi-3.0': '3.0',
  'swagger-2.0': '2.0',
}

const variants = new Map<OpenApiVersion, Variant>()

/** Whether a `$schema` names the dialect that OpenAPI 3.1 and later define. */
export const isOpenApiDialect = (uri: string): boolean =>
  /^https?:\/\/spec\.openapis\.org\/oas\/3\.\d+\/dialect\//.test(uri)

/**
 * The dialect of a version's schemas. `declared` is a `jsonSchemaDialect` or a `$schema`. Versions
 * before 3.1 build on draft 7, because real documents use its `const` and mean `1.0` as an integer.
 */
export function openApiDialect(version: OpenApiVersion, declared?: unknown): Dialect {
  const variant = cached(variants, version, () => openApiVariant(version))
  if (version !== '3.1') return dialectOf('7', variant)
  const draft = typeof declared === 'string' ? draftNamed(declared, '2020-12') : undefined
  return dialectOf(draft ?? '2020-12', variant)
}
