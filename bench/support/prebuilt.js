import { mkdirSync, writeFileSync } from 'node:fs'

// The folder is inside the project, so that the modules can import their runtime by name.
const folder = new URL('../../.tmp/bench/', import.meta.url)

/** Ajv's standalone code calls `require`, so Node can load it only as CommonJS. */
export const prebuiltUrl = (engine, set) =>
  new URL(`${engine}-${set}.${engine.startsWith('ajv') ? 'cjs' : 'js'}`, folder)

/** Saves a module that was built ahead of time, for another process to import. */
export function savePrebuilt(engine, set, code) {
  mkdirSync(folder, { recursive: true })
  writeFileSync(prebuiltUrl(engine, set), code)
}
