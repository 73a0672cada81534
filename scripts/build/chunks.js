import { posix } from 'node:path'
import { entries } from '../entries.js'
import { FIRST_JOBS } from './first-jobs.js'
import { chunkLoader } from './load-chunks.js'
import { stubsOf } from './wrappers.js'

/** Large or rarely used files, which the rest of their folder should not have to load. */
const APART = [
  /^vendor\/[^.]+/,
  /^src\/compiler\/generated\/[\w-]+/,

  /^src\/compiler\/schema\/emit\/types/,
  /^src\/io\/(?:data\/yaml|data|find-files)/,
  /^src\/runtime\/formats\/idn/,
]

/** How many folders deep a chunk's name goes, as in src/compiler/schema/parse. */
const DEPTH = 4

/** The chunk of a file that no first job needs, given its path in dist. */
export function chunkByFolder(path) {
  const prefix =
    APART.map((pattern) => pattern.exec(path)?.[0]).find(Boolean) ??
    posix.dirname(path).split('/').slice(0, DEPTH).join('/')
  return prefix.replace(/^src\//, '').replace(/\W+/g, '-')
}

/**
 * Runs the first jobs on a build with one chunk for each file, and maps each file that they loaded
 * to a chunk named after the jobs that need it, such as `for-schema-template`. V8 scans all that it
 * loads, and each file has a fixed cost too, so a job should load a few chunks and use all of them.
 */
export function chunksByUse(files) {
  const chunks = new Map()
  const unseen = chunkLoader(files)
  for (const [name, job] of Object.entries(FIRST_JOBS)) {
    const { load, loaded } = chunkLoader(files)
    job(
      (subpath) => importEntry(subpath, load, unseen.load),
      (subpath) => unseen.load(fileOf(entryOf(subpath))),
    )
    for (const id of [...loaded.keys()].flatMap(({ moduleIds }) => moduleIds)) {
      // A built module needs so little that its files are not worth splitting further.
      chunks.set(id, `${(name !== 'module' && chunks.get(id)) || 'for'}-${name}`)
    }
  }
  // Built modules call these helpers too, and must not load the schema compiler for them.
  for (const id of chunks.keys()) if (/runtime.schema./.test(id)) chunks.set(id, 'for-module')
  return chunks
}

const entryOf = (subpath) => entries.find((entry) => entry.subpath === subpath)
const fileOf = ({ name }) => `${name}.cjs`

/** Reads the exports of an entry point as its wrapper will. */
function importEntry(subpath, load, loadUnseen) {
  const entry = entryOf(subpath)
  const exports = load(fileOf(entry))
  const stubs = stubsOf(entry, () => loadUnseen(fileOf(entry)))
  const stub =
    (name) =>
    (...args) =>
      exports[name](...args)
  return Object.fromEntries(
    Object.keys(exports).map((name) => [name, stubs.includes(name) ? stub(name) : exports[name]]),
  )
}
