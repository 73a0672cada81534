import { execSync } from 'node:child_process'
import { mkdirSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { headlineTable } from '../../bench/report/headlines.js'
import { packageRoot, project } from '../node/support.js'
import { link, manifest } from '../plugins/support.js'
import { matches, read } from './support.js'

const readme = read('README.md')
const [start] = readme.split(/^## In a fresh clone/m)
const blocks = Array.from(start.matchAll(/^```(\w+)\n(.+?)^```/gms), ([, language, text]) => ({
  language,
  text,
}))

/** Each sample names its file in a comment on its first line. */
const files = Object.fromEntries(
  blocks
    .filter(({ language }) => language !== 'sh')
    .map(({ text }) => [/^(?:\/\/|\{#) (\S+)/.exec(text)[1], text]),
)
const commands = blocks
  .filter(({ language }) => language === 'sh')
  .flatMap(({ text }) => text.trim().split('\n'))
const [init, install, register, build, ...others] = commands

/** A sample says in comments what it prints. */
const promisedBy = (name) => matches(files[name], /^console\.log\(.+\) \/\/ (.+)$/gm).join('\n')

/** A new user's folder. Links stand in for `npm install`, which test/package runs for real. */
function newProject() {
  const made = project(files, tmpdir())
  // Offline, so that `npx` can run nothing but this checkout.
  const env = {
    PATH: process.env.PATH,
    HOME: made.root,
    npm_config_offline: 'true',
    npm_config_update_notifier: 'false',
  }
  const run = (command) =>
    execSync(command, { cwd: made.root, env, encoding: 'utf8', stdio: 'pipe' }).trimEnd()
  run(init)
  link(made.root, ['precast', 'vite'])
  mkdirSync(made.path('node_modules/.bin'))
  const launcher = `#!/bin/sh\nexec node "${join(packageRoot, manifest.bin.precast)}" "$@"\n`
  writeFileSync(made.path('node_modules/.bin/precast'), launcher, { mode: 0o755 })
  return { ...made, run }
}

describe("the README's samples", () => {
  it('are all run here', () => {
    expect(Object.keys(files)).toEqual([
      'user.schema.json',
      'hello.html.inja',
      'main.js',
      'vite.config.js',
      'runtime.js',
    ])
    expect(others).toEqual([])
  })

  it('name the tarball of this version, and scripts that exist', () => {
    expect(install).toBe(`npm install path/to/${manifest.name}-${manifest.version}.tgz`)
    expect(Object.keys(manifest.scripts)).toEqual(
      expect.arrayContaining(matches(readme, /npm run ([\w:]+)/g)),
    )
  })

  it('run with precast/register', () => {
    expect(newProject().run(register)).toBe(promisedBy('main.js'))
  })

  it('run once Vite has built them', () => {
    const { run } = newProject()
    run('node node_modules/vite/bin/vite.js build --ssr main.js')
    expect(run('node dist/main.js')).toBe(promisedBy('main.js'))
  })

  it('run once the command has built them', () => {
    const { run, write } = newProject()
    run(build)
    write('main.js', files['main.js'].replace(/\.(?:json|inja)'/g, ".js'"))
    expect(run('node main.js')).toBe(promisedBy('main.js'))
  })

  it('run through the runtime API', () => {
    expect(newProject().run('node runtime.js')).toBe(promisedBy('runtime.js'))
  })
})

describe("the README's figures", () => {
  it('are those of docs/performance.md', () => {
    expect(readme).toContain(
      `<!-- figures -->\n\n${headlineTable(read('docs/performance.md'))}\n\n`,
    )
  })

  it.each([
    ['1.05× to 77.9× on 18 sets; none lost', '0 of 18'],
    ['0.9× to 3× on 4 sets; lost: a (0.9× dot), b/raw (0.95× pug)', '2 of 4'],
    ['0.8× to 2× on 14 of 18 sets; 11 lost, the worst being a (0.8×)', '11 of 14'],
  ])('count the losses in "%s"', (detail, lost) => {
    expect(headlineTable(`| \`is\` against Ajv | 2× | ${detail} |`)).toContain(` ${lost} |`)
  })
})
