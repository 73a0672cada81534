import { execFile } from 'node:child_process'
import {
  cpSync,
  existsSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { promisify } from 'node:util'
import { afterAll, describe, expect, inject, it } from 'vitest'
import { packageRoot, project } from '../node/support.js'
import { EXAMPLE_OUTPUT, example, link } from '../plugins/support.js'

/** Without the settings that an outer `npm test` passes down, which name the checkout. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(config_local|package)/.test(name)),
)
const run = async (cwd, command, ...args) =>
  (await promisify(execFile)(command, args, { cwd, env })).stdout
const tool = (name) => join(packageRoot, 'node_modules/.bin', name)

const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'precast-package-')))
const tarball = inject('tarball')
afterAll(() => rmSync(scratch, { recursive: true, force: true }))

function copy(names, folder) {
  for (const name of names.filter((each) => existsSync(join(packageRoot, each)))) {
    cpSync(join(packageRoot, name), join(scratch, folder, name), { recursive: true })
  }
  return join(scratch, folder)
}

async function expectMainJob(specifier) {
  const { root } = project(
    {
      ...example,
      'package.json': { type: 'module' },
      'rollup.config.js': `import json from '@rollup/plugin-json'
        import precast from 'precast/rollup'
        export default { input: 'main.js', output: { dir: 'by-rollup' }, plugins: [json(), precast()] }`,
      'vite.config.js': `import precast from 'precast/vite'
        export default {
          plugins: [precast()],
          build: { outDir: 'by-vite', lib: { entry: 'main.js', formats: ['es'], fileName: 'main' } },
        }`,
    },
    scratch,
  )
  const install = ['install', '--prefer-offline', '--no-audit', '--no-fund', specifier]
  const { stderr } = await promisify(execFile)('npm', install, { cwd: root, env })
  if (specifier === tarball) expect(stderr).not.toMatch(/warn.*script/i)
  expect(readFileSync(join(root, 'node_modules/precast/docs/api.md'), 'utf8')).toContain('precast')
  expect(
    ['rollup', 'vite', 'esbuild', 'webpack'].filter((name) =>
      existsSync(join(root, 'node_modules', name)),
    ),
  ).toEqual([])
  const node = (...args) =>
    run(root, process.execPath, '--disallow-code-generation-from-strings', ...args)
  const precast = (...args) => run(root, join(root, 'node_modules/.bin/precast'), ...args)

  expect(await node('--import', 'precast/register', 'main.js')).toMatch(EXAMPLE_OUTPUT)
  expect(await precast('render', 'receipt.html.inja', 'good.json')).toContain(
    '<title>Order 1042</title>',
  )
  await precast('validate', 'order.schema.json', 'good.json')
  await expect(precast('validate', 'order.schema.json', 'bad.json')).rejects.toMatchObject({
    code: 1,
  })
  await precast('build', 'order.schema.json')
  expect(await node('-p', "require('./order.schema.js').is(require('./good.json'))")).toBe('true\n')

  await expectTypes(root, '--module', 'nodenext', 'typed.ts')

  link(root, ['@rollup/plugin-json', 'vite'])
  await run(root, tool('rollup'), '--config')
  expect(await node('by-rollup/main.js')).toMatch(EXAMPLE_OUTPUT)
  await run(root, tool('vite'), 'build')
  expect(await node('by-vite/main.js')).toMatch(EXAMPLE_OUTPUT)
  return root
}

/** Type-checks a file that uses the portable entry points, and precast's declarations with it. */
async function expectTypes(root, ...args) {
  const entries = ['precast', 'precast/ajv', 'precast/compiler', 'precast/json', 'precast/runtime']
  const lines = [
    ...entries.map((name, i) => `export * as entry${i} from '${name}'`),
    "import { compileTemplate } from 'precast'",
    '// @ts-expect-error',
    "export const wrong: number = compileTemplate('')()",
  ]
  writeFileSync(join(root, args.at(-1)), lines.join('\n'))
  const options = ['--strict', '--noEmit', '--target', 'es2022', '--lib', 'es2022']
  await run(root, tool('tsc'), ...options, ...args).catch(({ stdout }) => expect.fail(stdout))
}

describe('the tarball', () => {
  it('runs the main job once installed, and has types for CommonJS', async () => {
    const root = await expectMainJob(tarball)
    await expectTypes(root, '--module', 'node16', 'typed.cts')
    await expectTypes(root, '--module', 'commonjs', 'typed.ts')
  })

  it('passes publint', async () => {
    const { publint } = await import('publint')
    const { messages } = await publint({
      pack: { tarball: new Uint8Array(readFileSync(tarball)).buffer },
    })
    expect(messages).toEqual([])
  })

  it('passes are-the-types-wrong', async () => {
    const report = await run(scratch, tool('attw'), tarball, '--no-definitely-typed').catch(
      ({ stdout }) => expect.fail(stdout),
    )
    expect(report).toContain('precast/vite')
  })
})

it('builds itself when installed from a git URL, and runs the main job', {
  timeout: 600_000,
}, async () => {
  const files = await run(
    packageRoot,
    'git',
    'ls-files',
    '-z',
    '--cached',
    '--others',
    '--exclude-standard',
  )
  const repository = copy(files.split('\0').filter(Boolean), 'repository')
  const git = (...args) =>
    run(repository, 'git', '-c', 'user.name=test', '-c', 'user.email=test@example.com', ...args)
  await git('init')
  await git('add', '.')
  await git('commit', '--no-gpg-sign', '--no-verify', '--message', 'The working tree')
  await expectMainJob(`git+${pathToFileURL(repository)}`)
})
