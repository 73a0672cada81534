import { readFileSync } from 'node:fs'
import { resolve } from 'node:path'
import json from '@rollup/plugin-json'
import { nodeResolve } from '@rollup/plugin-node-resolve'
import { onTestFinished } from 'vitest'
import { node } from './support.js'

// Each function bundles `entry` of the working folder into out/main.js, with a source map, and
// returns the warnings. The packages in `external` stay out of the bundle.

const OUT = 'out/main.js'

export async function rollupWith(plugins, entry = 'main.js', config = {}) {
  const { rollup } = await import('rollup')
  const warnings = []
  const bundle = await rollup({
    input: entry,
    plugins,
    onwarn: ({ message }) => warnings.push(message),
    ...config,
  })
  await bundle.write({ file: OUT, sourcemap: true, inlineDynamicImports: true })
  return warnings
}

export const plugin = async (name, options) =>
  (await import(`../../dist/plugins/${name}.js`)).default(options)

async function rollup(options, entry, external) {
  return rollupWith([nodeResolve(), json(), await plugin('rollup', options)], entry, { external })
}

export async function viteWith(plugins, entry = 'main.js', config = {}, rollupOptions = {}) {
  const { build, createLogger } = await import('vite')
  const warnings = []
  await build({
    configFile: false,
    customLogger: { ...createLogger('silent'), warn: (message) => warnings.push(message) },
    logLevel: 'warn',
    plugins,
    ...config,
    build: {
      rollupOptions,
      outDir: 'out',
      sourcemap: true,
      minify: false,
      lib: { entry, formats: ['es'], fileName: 'main' },
    },
  })
  return warnings
}

async function vite(options, entry, external) {
  return viteWith([await plugin('vite', options)], entry, {}, { external })
}

/** Vite's dev server, on no port, for one test. */
export async function serve(config) {
  const { createServer } = await import('vite')
  const server = await createServer({
    configFile: false,
    logLevel: 'silent',
    plugins: [await plugin('vite')],
    server: { middlewareMode: true, ws: false },
    ...config,
  })
  onTestFinished(() => server.close())
  return server
}

export const esbuildConfig = async (options, entry = 'main.js') => ({
  absWorkingDir: process.cwd(),
  entryPoints: [entry],
  outfile: OUT,
  bundle: true,
  format: 'esm',
  sourcemap: true,
  logLevel: 'silent',
  plugins: [await plugin('esbuild', options)],
})

async function esbuild(options, entry, external) {
  const { build, formatMessages } = await import('esbuild')
  const { warnings } = await build({ ...(await esbuildConfig(options, entry)), external })
  return formatMessages(warnings, { kind: 'warning' })
}

export const webpackConfig = async (options, entry = 'main.js') => ({
  mode: 'production',
  context: process.cwd(),
  entry: `./${entry}`,
  output: { path: resolve('out'), filename: 'main.js', module: true },
  experiments: { outputModule: true },
  devtool: 'source-map',
  optimization: { minimize: false },
  performance: false,
  plugins: [await plugin('webpack', options)],
})

export async function webpackWith(config) {
  const { default: webpack } = await import('webpack')
  const stats = await new Promise((done, fail) =>
    webpack(config, (error, result) => (error ? fail(error) : done(result))),
  )
  const { errors, warnings } = stats.toJson({ all: false, errors: true, warnings: true })
  if (errors.length > 0) throw new Error(errors.map(({ message }) => message).join('\n'))
  return warnings.map(({ message }) => message)
}

async function webpack(options, entry, externals) {
  return webpackWith({ ...(await webpackConfig(options, entry)), externals })
}

const BUNDLE_FUNCTIONS = Object.entries({ rollup, vite, esbuild, webpack })

/** These bundle the runtime too, as users' builds do. */
export const FULL_BUNDLERS = Object.fromEntries(BUNDLE_FUNCTIONS)

/** Most of a build's time goes into the runtime, so tests that are not about it leave it out. */
export const BUNDLERS = Object.fromEntries(
  BUNDLE_FUNCTIONS.map(([name, bundle]) => [
    name,
    (options, entry) => bundle(options, entry, ['precast/runtime']),
  ]),
)

const STRICTLY = ['--disallow-code-generation-from-strings', '--enable-source-maps']

export const bundled = () => readFileSync(OUT, 'utf8')
export const runBundle = async () => (await node([...STRICTLY, OUT])).stdout
export const runRegistered = (entry = 'main.js') =>
  node([...STRICTLY, '--import', 'precast/register', entry])

/** Every way to run main.js. Each returns what it printed, and the warnings. */
const runnersOf = (bundlers) => ({
  ...Object.fromEntries(
    Object.entries(bundlers).map(([name, bundle]) => [
      name,
      async (options) => ({
        warnings: (await bundle(options)).join('\n'),
        stdout: await runBundle(),
      }),
    ]),
  ),
  register: () => runRegistered().then(({ stdout, stderr }) => ({ stdout, warnings: stderr })),
})

export const RUNNERS = runnersOf(BUNDLERS)
export const FULL_RUNNERS = runnersOf(FULL_BUNDLERS)
