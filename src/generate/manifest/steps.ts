// Plans a manifest in spore-codegen's format: each template of a step is rendered for each input.
import { dirname, join, parse, relative, resolve, sep } from 'node:path'
import { groupBy, unique } from '../../compiler/shared/collections.js'
import { findEach } from '../../io/find-files.js'
import { isInside } from '../../io/paths.js'
import type { GenerateContext } from '../context.js'
import { fileInput } from '../file-input.js'
import { LIST_FUNCTIONS } from '../functions/lists.js'
import { pageLibrary } from '../functions/pages.js'
import { SPORE_FUNCTIONS } from '../functions/spore.js'
import { type Input, type Job, outputName, type Plan, type Stage } from '../plan.js'
import type { InputFile } from '../reader.js'
import { type ConditionSpec, conditionOf } from './conditions.js'
import { type Document, oneOrMany, type Path } from './document.js'

const DEFAULT_OUTPUT = '.codegen'

interface Step {
  name?: string
  directory?: string
  templates: string[]
  condition?: ConditionSpec
}

export type StepsManifest = Document<{
  steps?: (Step & { input: string | string[] })[]
  stages?: { name?: string; files: string | string[]; steps: Step[] }[]
}>

/** A stage of the manifest. Each top-level step is a stage of its own. */
interface StageSpec {
  name: string
  at: Path
  folder: string
  patterns: [string, Path][]
  steps: [Step, Path][]
}

export function planSteps(manifest: StepsManifest, context: GenerateContext): Plan {
  const { run } = context
  const { output, pageStyle } = run.options
  const outputFolder =
    output === undefined ? join(manifest.folder, DEFAULT_OUTPUT) : run.path(output)
  return {
    outputFolder,
    templateOptions: { trimBlocks: true, lstripBlocks: true },
    library: { ...SPORE_FUNCTIONS, ...LIST_FUNCTIONS, ...pageLibrary(pageStyle) },
    stages: stagesOf(manifest).map((stage) => (isLeftover) => {
      const found = findInputs(stage, manifest, outputFolder, isLeftover, context)
      return planStage(stage, found, manifest, outputFolder, context)
    }),
  }
}

function stagesOf(manifest: StepsManifest): StageSpec[] {
  const { steps = [], stages = [] } = manifest.value
  return [
    ...oneOrMany(steps, ['steps']).map(([step, at]): StageSpec => {
      const patterns = oneOrMany(step.input, [...at, 'input'])
      return { name: step.name ?? '', at, folder: manifest.folder, patterns, steps: [[step, at]] }
    }),
    ...oneOrMany(stages, ['stages']).map(([stage, at]) => ({
      name: stage.name ?? '',
      at,
      folder: manifest.path([...at, 'directory']) ?? manifest.folder,
      patterns: oneOrMany(stage.files, [...at, 'files']),
      steps: oneOrMany(stage.steps, [...at, 'steps']),
    })),
  ]
}

function planStage(
  stage: StageSpec,
  found: string[],
  manifest: StepsManifest,
  outputFolder: string,
  context: GenerateContext,
): Stage {
  const { run, templates } = context
  const { userData = {}, dumpAst } = run.options
  const folders = [manifest.folder, ...templates.paths]
  const nameOf = (path: string, from = manifest.folder) =>
    relative(from, path).replaceAll(sep, '/') || '.'

  const targets = stage.steps.flatMap(([step, at]) => {
    const directory = step.directory === undefined ? '' : manifest.expanded([...at, 'directory'])
    const root = rootOf(directory, outputFolder)
    const condition = step.condition && conditionOf(step.condition)
    return oneOrMany(step.templates, [...at, 'templates']).map(([, templateAt]) => {
      const suffix = outputName(manifest.expanded(templateAt))
      const outputOf = (file: string) =>
        resolve(root, relative(stage.folder, dirname(file)), `${parse(file).name}.${suffix}`)
      return { step, at, templateAt, root, condition, outputOf }
    })
  })

  const filesByInput = new Map<Input, InputFile>()
  function jobsOf(file: InputFile): Job[] {
    run.addSources([file.path])
    return targets.map(({ step, at, templateAt, root, condition, outputOf }) => {
      const input = fileInput(file, manifest, [at, stage.at], context)
      filesByInput.set(input, file)
      const template = templates.findOrThrow(manifest, templateAt, folders)
      const variables: Job['variables'] = (job, stageFiles) => ({
        user_data: userData,
        $: {
          stage: withFiles({ name: stage.name, directory: nameOf(stage.folder) }, stageFiles),
          step: { name: step.name ?? '', directory: nameOf(root) },
          file: { path: file.name },
          template: { path: nameOf(job.template) },
          output: { path: nameOf(job.output) },
          user_data: userData,
        },
      })
      return {
        input,
        template,
        output: outputOf(file.path),
        root,
        folders: [dirname(template), ...folders],
        inputFolder: stage.folder,
        condition,
        variables,
        span: () => manifest.span(templateAt),
      }
    })
  }

  // Outputs that match the glob must not become inputs of the next run.
  const outputs = new Set(found.flatMap((path) => targets.map(({ outputOf }) => outputOf(path))))
  const files = found
    .filter((path) => !outputs.has(path))
    .map((path) => ({ path, name: nameOf(path, stage.folder) }))
  const jobs = files.flatMap((file) => run.attempt(() => jobsOf(file)) ?? [])

  function describeFiles(selected: readonly Job[]) {
    const jobsByFile = groupBy(selected, ({ input }) => filesByInput.get(input))
    return files.map((file) => ({
      path: file.name,
      outputs: (jobsByFile.get(file) ?? []).map(({ output }) => ({ path: nameOf(output) })),
    }))
  }

  if (dumpAst === undefined) return { jobs, describeFiles }
  const dumpOf = ({ path }: InputFile) =>
    join(run.path(dumpAst), `${nameOf(path).replace(/(?<=^|\/)\.\.(?=\/)/g, '__')}.json`)
  const dumps = new Map(Array.from(filesByInput, ([input, file]) => [dumpOf(file), input]))
  return { jobs, describeFiles, dumps }
}

/**
 * Adds `files` as a hidden getter, so that it is not part of an output's cache key unless the
 * template reads it. Otherwise each new input would cause all the others to be parsed again.
 */
const withFiles = (stage: object, get: () => unknown) =>
  Object.defineProperty(stage, 'files', { get })

/** A step's `directory` is inside the output folder, with or without a leading `.codegen/`. */
function rootOf(directory: string, outputFolder: string): string {
  const hasPrefix = isInside(DEFAULT_OUTPUT, directory) && !parse(directory).root
  return resolve(outputFolder, hasPrefix ? relative(DEFAULT_OUTPUT, directory) : directory)
}

function findInputs(
  stage: StageSpec,
  manifest: StepsManifest,
  outputFolder: string,
  isLeftover: (file: string) => boolean,
  { run }: GenerateContext,
): string[] {
  const patterns = stage.patterns.map(([pattern]) => pattern.replaceAll('\\', '/'))
  const found = findEach(patterns, stage.folder)
  const spanOf = (pattern?: string) => stage.patterns[patterns.indexOf(pattern ?? '')]?.[1]
  return unique(
    found.flatMap(({ pattern, by, base, files, folders }) => {
      const isUnwanted = (file: string) =>
        file === manifest.file ||
        (isInside(outputFolder, file) && !isInside(outputFolder, base)) ||
        isLeftover(file)
      const inputs = by === 'file' ? files : files.filter((file) => !isUnwanted(file))
      for (const path of [...inputs, ...folders()]) run.dependencies.add(path)
      if (inputs.length === 0) {
        const reason = `no file matches '${pattern}'`
        run.warn([manifest.diagnose(spanOf(pattern) ?? stage.at, 'no-input', reason)])
      }
      return inputs
    }),
  )
}
