const REQUIRE = /^const ([\w$]+) = require\('([^']+)'\);$/gm
const REEXPORT = /^exports\.([\w$]+) = ([\w$]+\.[\w$]+);$/gm

/**
 * A Rollup plugin that delays each `require` of a CommonJS chunk until a member is first read.
 *
 *   const io = require('./io.cjs')
 *   →  let io = new Proxy({}, { get: (_, name) => (io = require('./io.cjs'))[name] })
 *
 * The proxy replaces itself, so later reads cost nothing. The source keeps its static imports, and
 * this is sound because importing a file of precast has no side effect. A package whose default
 * export or namespace is imported is used as a whole, and so loads with the chunk that imports it.
 */
export const lazyRequires = () => ({
  name: 'lazy-requires',
  renderChunk(code, { importedBindings }) {
    const usedAsWhole = (id) => importedBindings[id]?.some((name) => /^(default|\*)$/.test(name))
    const delay = (statement, local, id) =>
      usedAsWhole(id)
        ? statement
        : `let ${local} = new Proxy({}, { get: (_, name) => (${local} = require('${id}'))[name] });`
    const getter = (_, name, member) =>
      `Object.defineProperty(exports, '${name}', ` +
      `{ enumerable: true, configurable: true, get() { return ${member}; } });`
    // No line moves, so the source map stays right.
    return { code: code.replace(REQUIRE, delay).replace(REEXPORT, getter), map: null }
  },
})
