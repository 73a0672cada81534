import { posix } from 'node:path'
import { wrapperOf } from '../entries.js'

const isPlainFunction = (value) => typeof value === 'function' && !/^class\b/.test(String(value))

/**
 * The ES module that gives Node's `import` an entry point of the CommonJS bundle, so that `import`
 * and `require` share one copy of every class.
 *
 * Reading an export loads its chunk. So, given the exports' `values`, each function is exported as
 * a stub that replaces itself when first called, and a module pays only for the helpers it calls.
 */
export function wrapperCode(entry, names, values = {}) {
  const bundle = posix.relative(posix.dirname(wrapperOf(entry)), `dist/node/${entry.name}.cjs`)
  const exportOf = (name) => {
    if (name === 'default') return 'export default bundle.default'
    if (!isPlainFunction(values[name])) return `export const ${name} = bundle.${name}`
    return `export function ${name}(...args) { return (${name} = bundle.${name}).apply(this, args) }`
  }
  return [
    "import { createRequire } from 'node:module'",
    `const bundle = createRequire(import.meta.url)('./${bundle}')`,
    ...names.map(exportOf),
    '',
  ].join('\n')
}
