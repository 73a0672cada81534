import { posix } from 'node:path'
import { wrapperOf } from '../entries.js'

/**
 * The names to export as stubs that are replaced when first called. Reading an export loads
 * its chunk, so with stubs for the runtime's functions a built module loads only what it calls.
 */
export function stubsOf(entry, loadExports) {
  if (entry.subpath !== './runtime') return []
  return Object.entries(loadExports())
    .filter(([, value]) => typeof value === 'function' && !/^class\b/.test(String(value)))
    .map(([name]) => name)
}

const STUB = `function $(load, at) {
  let real
  return function () { return (real ??= load()[at]).apply(this, arguments) }
}`

/**
 * The stubs for one chunk. The first call of any of them rebinds them all to the real functions.
 * They share their code, because V8 takes long to scan hundreds of functions.
 */
function stubCode(members, chunk, load) {
  const rebound = members.map(({ name, member }) => `${name}=$.${member}`)
  return [
    `function ${load}() { const $ = ${chunk}; return [${rebound}] }`,
    `export let ${members.map(({ name }, at) => `${name}=$(${load},${at})`)}`,
  ].join('\n')
}

/**
 * The ES module through which Node imports an entry point of the CommonJS bundle, so that `import`
 * and `require` share one copy of every class. It goes straight to the chunk of each export.
 */
export function wrapperCode(entry, { fileName, exports, code }, origins, stubs) {
  const required = (file) =>
    `require('./${posix.relative(posix.dirname(wrapperOf(entry)), `dist/node/${file}`)}')`
  const originOf = (name) => ({ name, file: fileName, member: name, ...origins.get(name) })
  const exportOf = ({ name, file, member }) =>
    `export ${name === 'default' ? name : `const ${name} =`} ${required(file)}.${member}`
  const stubbed = stubs.map(originOf)
  const stubsFor = (file, index) =>
    stubCode(
      stubbed.filter((each) => each.file === file),
      required(file),
      `$${index}`,
    )
  const isCommand = code.startsWith('#!')
  return [
    ...(isCommand ? ['#!/usr/bin/env node'] : []),
    "import { createRequire } from 'node:module'",
    'const require = createRequire(import.meta.url)',
    // The cache is for the whole process, so only the command may turn it on. Node 20 has none.
    ...(isCommand ? ["require('node:module').enableCompileCache?.()"] : []),
    ...(exports.length > 0 ? [] : [required(fileName)]),
    ...exports
      .filter((name) => !stubs.includes(name))
      .map(originOf)
      .map(exportOf),
    ...(stubs.length > 0 ? [STUB] : []),
    ...[...new Set(stubbed.map(({ file }) => file))].map(stubsFor),
    '',
  ].join('\n')
}
