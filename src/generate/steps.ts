// The manifest of spore-codegen: globs of input files, each rendered with each template of a step.
import { dirname, join, parse, relative, resolve, sep } from 'node:path'
import { unique } from '../compiler/shared/collections.js'
import { findFiles } from '../io/find-files.js'
import { isInside } from '../io/paths.js'
import { type Document, oneOrMany, type Path } from './document.js'
import { fileInput } from './file-input.js'
import { type Job, outputName, type Plan } from './plan.js'
import type { Tools } from './tools.js'

const DEFAULT_OUTPUT = '.codegen'

interface Step {
  name?: string
  directory?: string
  templates: string[]
}

interface Stage {
  name?: string
  files: string | string[]
  steps: Step[]
}

export type StepsManifest = Document<{
  steps?: (Step & { input: string | string[] })[]
  stages?: Stage[]
}>

/** A stage as planning needs it. A step that stands alone is a stage of one step. */
interface Outline {
  name: string
  at: Path
  folder: string
  patterns: [string, Path][]
  steps: [Step, Path][]
}

export function planSteps(manifest: StepsManifest, tools: Tools): Plan {
  const { steps = [], stages = [] } = manifest.value
  const outlines: Outline[] = [
    ...oneOrMany(steps, ['steps']).map(([step, at]): Outline => {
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
  function* planStages() {
    for (const outline of outlines) yield planStage(outline, manifest, tools)
  }
  return { templateOptions: { trimBlocks: true, lstripBlocks: true }, stages: planStages() }
}

function planStage(stage: Outline, manifest: StepsManifest, tools: Tools): Job[] {
  const { run, templates } = tools
  const { output, userData = {} } = run.options
  const outputFolder =
    output === undefined ? join(manifest.folder, DEFAULT_OUTPUT) : run.path(output)
  const folders = [manifest.folder, ...templates.paths]
  const named = (path: string, from = manifest.folder) =>
    relative(from, path).replaceAll(sep, '/') || '.'

  const targets = stage.steps.flatMap(([step, at]) => {
    const root = rootOf(
      step.directory === undefined ? '' : manifest.expanded([...at, 'directory']),
      outputFolder,
    )
    return oneOrMany(step.templates, [...at, 'templates']).map(([, templateAt]) => {
      const suffix = outputName(manifest.expanded(templateAt))
      const outputOf = (file: string) =>
        resolve(root, relative(stage.folder, dirname(file)), `${parse(file).name}.${suffix}`)
      return { step, at, templateAt, root, outputOf }
    })
  })

  // Where outputs match the glob, they must not become the inputs of the next run.
  const found = findInputs(stage, manifest, outputFolder, tools)
  const outputs = new Set(found.flatMap((file) => targets.map(({ outputOf }) => outputOf(file))))

  function jobsOf(file: string): Job[] {
    run.addSources([file])
    return targets.map(({ step, at, templateAt, root, outputOf }) => {
      const input = fileInput(file, manifest, [at, stage.at], tools)
      const template = templates.need(manifest, templateAt, folders)
      const variables = (job: Job) => ({
        user_data: userData,
        $: {
          stage: { name: stage.name, directory: named(stage.folder) },
          step: { name: step.name ?? '', directory: named(root) },
          file: { path: named(file, stage.folder) },
          template: { path: named(job.template) },
          output: { path: named(job.output) },
          user_data: userData,
        },
      })
      const place = () => manifest.span(templateAt)
      return {
        input,
        template,
        output: outputOf(file),
        root,
        folders: [dirname(template), ...folders],
        variables,
        place,
      }
    })
  }
  return found
    .filter((file) => !outputs.has(file))
    .flatMap((file) => run.attempt(() => jobsOf(file)) ?? [])
}

/** A step's `directory` is in the output folder. Manifests may spell that out, as in `.codegen/include`. */
function rootOf(directory: string, outputFolder: string): string {
  const spellsItOut = isInside(DEFAULT_OUTPUT, directory) && !parse(directory).root
  return resolve(outputFolder, spellsItOut ? relative(DEFAULT_OUTPUT, directory) : directory)
}

function findInputs(
  stage: Outline,
  manifest: StepsManifest,
  outputFolder: string,
  { run }: Tools,
): string[] {
  return unique(
    stage.patterns.flatMap(([pattern, at]) => {
      const { by, base, files, folders } = findFiles(pattern.replaceAll('\\', '/'), stage.folder)
      const isStray = (file: string) =>
        file === manifest.file || (isInside(outputFolder, file) && !isInside(outputFolder, base))
      const inputs = by === 'file' ? files : files.filter((file) => !isStray(file))
      for (const path of [...inputs, ...folders()]) run.dependencies.add(path)
      if (inputs.length === 0)
        run.warn([manifest.diagnose(at, 'no-input', `no file matches '${pattern}'`)])
      return inputs
    }),
  )
}
