import { readFileSync } from 'node:fs'
import { compileSchema, compileTemplate } from 'precast'
import { findKey, get } from 'precast/json'
import { describeError, readData } from 'precast/node'
import { merge, resolveDeps } from './resolve-deps.js'

const render = compileTemplate(readFileSync(new URL('report.txt.inja', import.meta.url), 'utf8'), {
  trimBlocks: true,
})

/** Merges the files into one config, because `deps` point from one file into another. */
async function readConfig(schemaPath, paths) {
  const schema = compileSchema((await readData(schemaPath)).value, { filename: schemaPath })
  const config = {}
  const faults = []
  for (const path of paths) {
    const { value } = await readData(path)
    const { errors = [] } = schema.validate(value)
    faults.push(
      ...errors.map(
        ({ instanceLocation, message }) => new Error(`${path}#${instanceLocation}: ${message}`),
      ),
    )
    if (errors.length === 0) merge(config, value, '')
  }
  if (faults.length > 0) throw new AggregateError(faults)
  return config
}

const groupsOf = (mission) =>
  findKey(mission, 'kernels')
    .sort()
    .map((pointer) => ({
      kind: pointer.split('/').slice(1, -1),
      kernels: [get(mission, pointer)].flat(),
    }))

try {
  const [schemaPath, ...paths] = process.argv.slice(2)
  if (paths.length === 0) throw new Error('usage: node report.js <schema> <config files>')
  const resolved = Object.entries(resolveDeps(await readConfig(schemaPath, paths)))
  process.stdout.write(
    render({ missions: resolved.map(([name, mission]) => ({ name, groups: groupsOf(mission) })) }),
  )
} catch (error) {
  for (const each of error.errors ?? [error]) console.error(describeError(each))
  process.exitCode = 1
}
