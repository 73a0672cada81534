import { execFile } from 'node:child_process'
import { cpSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { onTestFinished, vi } from 'vitest'
import { packageRoot, project } from '../node/support.js'

/**
 * Creates a project outside the checkout, which is the working folder for one test. The `linked`
 * packages are in its node_modules.
 */
export function app(files, linked = ['precast']) {
  const made = project({ 'package.json': { type: 'module' }, ...files }, tmpdir())
  link(made.root, linked)
  process.chdir(made.root)
  onTestFinished(() => process.chdir(packageRoot))
  return made
}

export function link(root, names) {
  for (const name of names) {
    const path = join(root, 'node_modules', name)
    mkdirSync(join(path, '..'), { recursive: true })
    symlinkSync(
      name === 'precast' ? packageRoot : join(packageRoot, 'node_modules', name),
      path,
      'junction',
    )
  }
}

export const manifest = JSON.parse(readFileSync(join(packageRoot, 'package.json'), 'utf8'))

/** Puts a copy of precast in node_modules, which Vite treats differently from a link. */
export function install(root) {
  for (const name of ['package.json', 'dist']) {
    cpSync(join(packageRoot, name), join(root, 'node_modules/precast', name), { recursive: true })
  }
  link(root, Object.keys(manifest.dependencies))
}

export const node = (args, options) => promisify(execFile)(process.execPath, args, options)

/** Lets several tests share one build: the first of them to run does the work. */
export function shared(work) {
  let result
  return () => (result ??= work())
}

/** Waits until `check` passes. */
export const eventually = (check) => vi.waitFor(check, { timeout: 30_000, interval: 25 })

const EXAMPLE = join(packageRoot, 'examples/app/src')
const EXAMPLE_FILES = [
  'main.js',
  'good.json',
  'bad.json',
  'order.schema.json',
  'item.schema.json',
].concat(['receipt', 'layout', 'item'].map((name) => `${name}.html.inja`))

export const example = Object.fromEntries(
  EXAMPLE_FILES.map((name) => [name, readFileSync(join(EXAMPLE, name))]),
)

export const EXAMPLE_OUTPUT = new RegExp(
  [
    '^good.json is valid',
    'bad.json is not valid',
    '  /number: .*integer.*',
    '  /items/0/quantity: .*1.*',
    '',
    '<!doctype html>',
    '<title>Order 1042</title>',
    '<main>',
    '  <h1>Thank you, Salt &amp; Pepper Ltd</h1>',
    '  <ul>',
    '    <li>3 × Tea: 13.5</li>',
    '    <li>1 × Kettle: 29.5</li>',
    '  </ul>',
    '</main>\\s*$',
  ].join('\n'),
)
