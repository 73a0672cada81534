import { execFile } from 'node:child_process'
import { cpSync, existsSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { promisify } from 'node:util'
import { inject } from 'vitest'
import { packageRoot, project } from '../node/support.js'

const readme = readFileSync(join(packageRoot, 'README.md'), 'utf8')

/** Each of the README's samples names its file in a comment on its first line. */
const samples = Object.fromEntries(
  Array.from(readme.matchAll(/^```\w+\n((?:\/\/|\{#) (\S+).+?)^```/gms), ([, text, name]) => [
    name,
    text,
  ]),
)

/** The files of the README's example. */
export const EXAMPLE = Object.fromEntries(
  ['user.schema.json', 'hello.html.inja', 'main.js'].map((name) => [name, samples[name]]),
)

/** What the example prints, which its comments say. */
export const EXAMPLE_OUTPUT = Array.from(
  EXAMPLE['main.js'].matchAll(/^console\.log\(.+\) \/\/ (.+)$/gm),
  ([, line]) => line,
).join('\n')

export const inFolder = (folder, files) =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [`${folder}/${name}`, text]))

/** No toolchain may send telemetry or look for updates. */
const QUIET = {
  CI: '1',
  NO_COLOR: '1',
  DO_NOT_TRACK: '1',
  DENO_NO_UPDATE_CHECK: '1',
  NEXT_TELEMETRY_DISABLED: '1',
  npm_config_update_notifier: 'false',
}

/** The folder of a toolchain's package: one of this folder's, or else a devDependency. */
export const toolchain = (name) =>
  [import.meta.dirname, packageRoot]
    .map((folder) => join(folder, 'node_modules', name))
    .find((path) => existsSync(path))

export const bin = (name) => toolchain(`.bin/${name}`)

/**
 * Creates a project that has the tarball installed. `links` maps the name of a package in the
 * project to the name of a toolchain.
 */
export function userProject(files, { links = {}, parent = tmpdir(), install = true } = {}) {
  const made = project({ 'package.json': { type: 'module' }, ...files }, parent)
  if (install)
    cpSync(inject('installed'), made.path('node_modules'), {
      recursive: true,
      verbatimSymlinks: true,
    })
  for (const [name, target] of Object.entries(links)) {
    mkdirSync(dirname(made.path('node_modules', name)), { recursive: true })
    symlinkSync(toolchain(target), made.path('node_modules', name), 'junction')
  }
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(?:NODE_ENV|VITEST|npm_(?:config_local|package))/.test(name),
  )
  const env = { ...Object.fromEntries(inherited), ...QUIET }
  const exec = (command, ...args) =>
    promisify(execFile)(command, args, { cwd: made.root, env }).catch((error) => {
      throw new Error(`${error.message}\n${error.stdout}`)
    })
  /** Returns what the command prints, without blank lines. */
  const run = async (...command) => (await exec(...command)).stdout.replace(/\n+/g, '\n').trim()
  return { ...made, exec, run, node: (...args) => run(process.execPath, ...args) }
}
