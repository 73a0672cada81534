// Plans a manifest in ccg's format, whose items contain their data and name their outputs.
import { resolve } from 'node:path'
import type { Data } from '../../io/data.js'
import type { JsonObject } from '../../json/members.js'
import type { GenerateContext } from '../context.js'
import { fingerprint } from '../fingerprint.js'
import { LIST_FUNCTIONS } from '../functions/lists.js'
import { pageLibrary } from '../functions/pages.js'
import type { Input, Job, Plan } from '../plan.js'
import { type Document, oneOrMany, type Path } from './document.js'

interface Output {
  template: string
  output: string
}

interface Item {
  name: string
  outputs: Output | Output[]
  data?: JsonObject | null
}

export type ItemsManifest = Document<{ items?: Item[] }>
export type ItemsConfig = Document<{ data?: unknown }>

export function planItems(
  manifest: ItemsManifest,
  config: ItemsConfig | undefined,
  context: GenerateContext,
): Plan {
  const { run, schemas, templates } = context
  const { output, userData } = run.options
  const root = output === undefined ? (manifest.path(['out']) as string) : run.path(output)
  const folders = [config?.path(['templates']) ?? manifest.folder, ...templates.paths]
  const shared = { config: config?.value.data ?? null, ...(userData && { user_data: userData }) }
  const sharedFingerprint = fingerprint(shared)

  function inputOf({ name, data: given }: Item, at: Path): Input {
    const schema = schemas.get(
      manifest.path([...at, 'schema']) ?? manifest.path(['schema']) ?? config?.path(['schema']),
    )
    const data = partOf(manifest.data, [...at, 'data'], given ?? {})
    return {
      name,
      fingerprint: fingerprint(name, data.value, sharedFingerprint, schema.fingerprint),
      load: async () => ({
        data: { ...(schema.apply(data, manifest.file) as JsonObject), name, ...shared },
        reads: [],
      }),
    }
  }

  function jobsOf(item: Item, at: Path): Job[] {
    const input = inputOf(item, at)
    return oneOrMany(item.outputs, [...at, 'outputs']).map(([{ output }, outputAt]) => ({
      input,
      template: templates.findOrThrow(manifest, [...outputAt, 'template'], folders),
      output: resolve(root, manifest.expanded([...outputAt, 'output'])),
      root,
      mayLeaveRoot: output.startsWith('${'),
      folders,
      variables: () => ({}),
      span: () => manifest.span([...outputAt, 'output']),
    }))
  }

  const { items = [] } = manifest.value
  const jobs = items.flatMap(
    (item, index) => run.attempt(() => jobsOf(item, ['items', index])) ?? [],
  )
  return {
    outputFolder: root,
    templateOptions: { trimBlocks: true },
    library: { ...LIST_FUNCTIONS, ...pageLibrary(run.options.pageStyle) },
    stages: [() => ({ jobs })],
  }
}

/** A value inside a file, whose errors are shown at their place in that file. */
function partOf({ source, locate }: Data, at: Path, value: unknown): Data {
  return { value, source, locate: locate && ((path) => locate([...at.map(String), ...path])) }
}
