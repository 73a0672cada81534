import { posix } from 'node:path'
import { wrapperOf } from '../entries.js'

/**
 * The names to export as stubs that replace themselves when first called. Reading an export loads
 * its chunk, so with stubs for the runtime's functions a built module loads only what it calls.
 */
export function stubsOf(entry, loadExports) {
  if (entry.subpath !== './runtime') return []
  return Object.entries(loadExports())
    .filter(([, value]) => typeof value === 'function' && !/^class\b/.test(String(value)))
    .map(([name]) => name)
}

/**
 * The ES module through which Node imports an entry point of the CommonJS bundle, so that `import`
 * and `require` share one copy of every class. It goes straight to the chunk of each export.
 */
export function wrapperCode(entry, { fileName, exports, code }, origins, stubs) {
  const required = (file) =>
    `require('./${posix.relative(posix.dirname(wrapperOf(entry)), `dist/node/${file}`)}')`
  const exportOf = (name) => {
    const { file, member } = origins.get(name) ?? { file: fileName, member: name }
    const value = `${required(file)}.${member}`
    if (name === 'default') return `export default ${value}`
    if (!stubs.includes(name)) return `export const ${name} = ${value}`
    return `export function ${name}() { return (${name} = ${value}).apply(this, arguments) }`
  }
  const isCommand = code.startsWith('#!')
  return [
    ...(isCommand ? ['#!/usr/bin/env node'] : []),
    "import { createRequire } from 'node:module'",
    'const require = createRequire(import.meta.url)',
    // The cache is for the whole process, so only the command may turn it on. Node 20 has none.
    ...(isCommand ? ["require('node:module').enableCompileCache?.()"] : []),
    ...(exports.length > 0 ? exports.map(exportOf) : [required(fileName)]),
    '',
  ].join('\n')
}
