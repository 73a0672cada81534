const REQUIRE = /^const ([\w$]+) = require\('([^']+)'\);$/gm
const BARE_REQUIRE = /^require\('[^']+'\);$/gm
const REEXPORT = /^exports\.([\w$]+) = ([\w$]+)\.([\w$]+);$/gm
const NAMESPACE = /^const [\w$]+ = \/\*#__PURE__\*\/Object\.freeze\(\{\n\s+__proto__: null,[^}]*/gm
const NAMESPACE_MEMBER = /^(\s+)([\w$]+): ([\w$]+\.[\w$]+)/gm

/**
 * A Rollup plugin that delays each `require` of a CommonJS chunk until a member is first read.
 *
 *   const io = require('./io.cjs')
 *   →  let io = new Proxy({}, { get: (_, name) => (io = require('./io.cjs'))[name] })
 *
 * The proxy replaces itself, so later reads cost nothing. Re-exports and the members of namespace
 * objects become getters. The source keeps its static imports, and this is sound because importing
 * a file of precast has no side effect. A package whose default export or namespace is imported is
 * used as a whole, and so loads with the chunk that imports it.
 *
 * `origins` is filled, for each chunk, with the file and member behind each of its re-exports.
 */
export const lazyRequires = (origins = new Map()) => ({
  name: 'lazy-requires',
  renderChunk(code, { importedBindings, name: chunk }) {
    origins.set(chunk, reexportsIn(code))
    const usedAsWhole = (id) => importedBindings[id]?.some((name) => /^(default|\*)$/.test(name))
    const delayed = (statement, local, id) =>
      usedAsWhole(id)
        ? statement
        : `let ${local} = new Proxy({}, { get: (_, name) => (${local} = require('${id}'))[name] });`
    const getter = (_, name, local, member) =>
      `Object.defineProperty(exports, '${name}', ` +
      `{ enumerable: true, configurable: true, get() { return ${local}.${member}; } });`
    const withGetters = (namespace) =>
      namespace.replace(NAMESPACE_MEMBER, '$1get $2() { return $3; }')
    const lazy = code
      .replace(REQUIRE, delayed)
      .replace(BARE_REQUIRE, '')
      .replace(REEXPORT, getter)
      .replace(NAMESPACE, withGetters)
    // No line moves, so the source map stays right.
    return { code: lazy, map: null }
  },
})

function reexportsIn(code) {
  const files = new Map(Array.from(code.matchAll(REQUIRE), ([, local, id]) => [local, id]))
  return new Map(
    Array.from(code.matchAll(REEXPORT))
      .filter(([, , local]) => files.get(local)?.startsWith('.'))
      .map(([, name, local, member]) => [name, { file: files.get(local), member }]),
  )
}
