// The package's entry points. After a change here, `npm run exports` updates package.json.

/**
 * Subpaths that programs import, and may bundle. Bundlers get one ES module for each source file,
 * and Node gets the bundle in dist/node.
 */
export const LIBRARIES = {
  '.': 'src/index',
  './ajv': 'src/adapters/ajv/index',
  './ajv/2019': 'src/adapters/ajv/2019',
  './ajv/2020': 'src/adapters/ajv/2020',
  './ajv/draft-04': 'src/adapters/ajv/draft-04',
  './compiler': 'src/modules',
  './editor': 'src/lsp/analysis/index',
  './fastify': 'src/adapters/fastify/index',
  './json': 'src/json/index',
  './mcp': 'src/adapters/mcp',
  './node': 'src/node/index',
  './openapi': 'src/openapi',
  './nunjucks': 'src/adapters/nunjucks/index',
  './runtime': 'src/runtime/index',
}

/** Subpaths that build tools load. They always run the bundle in dist/node. */
export const TOOLS = {
  './bun': 'plugins/bun',
  './esbuild': 'plugins/esbuild',
  './jest': 'plugins/jest',
  './jest-ajv': 'plugins/jest-ajv',
  './loader': 'plugins/loader',
  './register': 'plugins/register',
  './register-ajv': 'plugins/register-ajv',
  './rollup': 'plugins/rollup',
  './vite': 'plugins/vite',
  './webpack': 'plugins/webpack',
}

/** Files that are started by their path, such as the command and worker threads. */
export const PROGRAMS = [
  'plugins/register-ajv-hooks',
  'plugins/register-hooks',
  'plugins/webpack-loader',
  'src/cli/bin',
  'src/generate/parser-thread',
]

/** Whether `require` returns the default export, with the others as its members, as Ajv's does. */
export const requiresAsDefault = ({ subpath }) => /^\.\/ajv(?:$|\/)/.test(subpath)

/** Each has a `source` without extension, and the `name` of its file in dist/node. */
export const entries = [
  ...Object.entries({ ...LIBRARIES, ...TOOLS }).map(([subpath, source]) => ({
    subpath,
    source,
    name: subpath.slice(2).replaceAll('/', '-') || 'index',
    isLibrary: subpath in LIBRARIES,
  })),
  ...PROGRAMS.map((source) => ({ source, name: source.replaceAll('/', '-'), isLibrary: false })),
]

/** The ES module through which Node imports an entry point of the bundle. */
export const wrapperOf = ({ source, name, isLibrary }) =>
  isLibrary ? `./dist/node/${name}.js` : `./dist/${source}.js`
