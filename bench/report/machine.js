import { execFileSync } from 'node:child_process'
import { existsSync, readFileSync } from 'node:fs'
import { arch, availableParallelism, cpus, type } from 'node:os'
import { baseEngine, packageOf } from '../engines/index.js'

export function nodeVersionOf(binary) {
  if (binary === undefined) return process.versions.node
  try {
    return execFileSync(binary, ['--print', 'process.versions.node'], { encoding: 'utf8' }).trim()
  } catch (cause) {
    throw new Error(`Cannot run '${binary}' as Node.`, { cause })
  }
}

/** Returns nothing for an engine that is no installed package, such as the built-in JSON. */
function nameWithVersion(name) {
  const manifest = new URL(`../../node_modules/${name}/package.json`, import.meta.url)
  return existsSync(manifest) ? `${name} ${JSON.parse(readFileSync(manifest, 'utf8')).version}` : []
}

/** Says on what machine, and against which versions of the peers, `sections` were measured. */
export function describeRun(sections, { nodeVersion, mode }) {
  const engines = new Set(sections.flatMap(({ engines }) => engines.map(baseEngine)))
  engines.delete('precast')
  const peers = [...engines].map(packageOf).flatMap(nameWithVersion)
  const machine = `${cpus()[0]?.model.trim()}, ${availableParallelism()} cores, ${type()} ${arch()}`
  return [
    `Measured with Node ${nodeVersion} on ${machine}.`,
    peers.length > 0 ? ` Peers: ${peers.join(', ')}.` : '',
    mode === 'quick' ? ' This is a quick run, so its figures are rough.' : '',
  ].join('')
}
