import { readFileSync, statSync } from 'node:fs'
import { join, relative } from 'node:path'
import { generate } from 'precast/node'
import { workspace } from '../cli/support.js'

/** A project in which to call `generate`. Results name their files from the project's folder. */
export function generator(files) {
  const made = workspace(files)
  const names = (paths) => paths.map((path) => relative(made.root, path).replaceAll('\\', '/'))

  const result = (manifest, options) => generate(manifest, { cwd: made.root, ...options })

  async function run(manifest, options) {
    const { changed, unchanged, cached, warnings } = await result(manifest, options)
    return { changed: names(changed), unchanged: names(unchanged), cached: names(cached), warnings }
  }

  async function errors(manifest, options) {
    const thrown = await run(manifest, options).catch((error) => error)
    if (!(thrown instanceof Error)) throw new Error('the run did not fail')
    return thrown.errors.flatMap((error) => [error, ...(error.others ?? [])])
  }

  /** Tells whether any file was written, even with the same bytes. */
  const stamps = () =>
    made.list().map((name) => {
      const { ino, mtimeNs } = statSync(made.path(name), { bigint: true })
      return `${name} ${ino} ${mtimeNs}`
    })

  /** The text that an error points at, to the end of its line. */
  const pointedAt = ({ file, line, column }) =>
    made
      .read(relative(made.root, file))
      .split('\n')
      [line - 1].slice(column - 1)

  return { ...made, names, result, run, errors, stamps, pointedAt }
}

/** A file in `recorded/`. Its README says how each was made. */
export const recorded = (name, encoding) =>
  readFileSync(join(import.meta.dirname, 'recorded', name), encoding)

export const item = (name, template, output, data = {}) => ({
  name,
  outputs: { template, output },
  data,
})

/** `input.json`, with its outputs in `out/`. */
export const withItems = (items, files) =>
  generator({ 'input.json': { out: 'out', items }, ...files })

/** `codegen.json`, with one step that renders `t.txt.inja` for each `in/*.json` unless `step` says otherwise. */
export const withStep = (step, files) =>
  generator({
    'codegen.json': { steps: [{ input: 'in/*.json', templates: ['t.txt.inja'], ...step }] },
    ...files,
  })
