// `precast/nunjucks`: the synchronous API of Nunjucks 3.2.
import { nunjucksEscapeText } from '../../runtime/nunjucks/print.js'
import * as api from './api.js'
import { Environment } from './environment.js'
import { FileSystemLoader, Loader, NodeResolveLoader } from './loaders.js'
import { copySafeness, markSafe, SafeString } from './safe-string.js'

export * from './api.js'
export type { ConfigureOptions, Filter } from './environment.js'
export type { LoaderSource, TemplateLoader } from './loaders.js'
export { Environment, FileSystemLoader, Loader, NodeResolveLoader, SafeString }

/** The parts of `nunjucks.runtime` that filters use. */
export const runtime = { SafeString, markSafe, copySafeness }

/** The part of `nunjucks.lib` that filters use. */
export const lib = {
  escape: (text: string): string => nunjucksEscapeText('<JavaScript>:1:1', text),
}

export default {
  ...api,
  Environment,
  FileSystemLoader,
  Loader,
  NodeResolveLoader,
  SafeString,
  runtime,
  lib,
}
