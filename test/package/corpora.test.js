import { execFileSync, spawnSync } from 'node:child_process'
import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join, relative } from 'node:path'
import { pathToFileURL } from 'node:url'
import { expect, it } from 'vitest'
import { prepareCorpus } from '../../scripts/corpora/prepare.js'
import { RECIPES } from '../../scripts/corpora/recipes.js'
import { inFolder } from '../support/engines.js'

/** Commits `files`, and then a change to each that the pinned commit must not show. */
function commitTwice(folder, files) {
  const user = ['-c', 'user.name=test', '-c', 'user.email=test@example.com']
  const git = (...args) => String(execFileSync('git', [...user, ...args], { cwd: folder })).trim()
  const commit = () => git('commit', '--all', '--no-gpg-sign', '--no-verify', '--message', 'Data')
  git('-c', 'init.defaultBranch=main', 'init')
  git('config', 'uploadpack.allowFilter', 'true')
  git('add', '--force', '.')
  commit()
  const pinned = git('rev-parse', '--short', 'HEAD')
  for (const name of Object.keys(files)) writeFileSync(join(folder, name), 'later')
  commit()
  return pinned
}

const contentsOf = (folder) =>
  Object.fromEntries(
    readdirSync(folder, { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile() && entry.name !== 'PREPARED.txt')
      .map(({ parentPath, name }) => join(parentPath, name))
      .map((path) => [relative(folder, path).replaceAll('\\', '/'), readFileSync(path, 'utf8')]),
  )

/** The files that a recipe makes from a local repository of `files`. */
const prepared = (recipe, files) =>
  inFolder(files, (source) =>
    inFolder({}, (root) => {
      const local = { repository: pathToFileURL(source).href, commit: commitTwice(source, files) }
      prepareCorpus({ ...recipe, ...local }, join(root, 'corpus'))
      expect(readdirSync(root)).toEqual(['corpus'])
      return contentsOf(join(root, 'corpus'))
    }),
  )

it('takes the files that a recipe names, as they were at its commit', () => {
  const wanted = { 'tests.json': '[1]\r\n', 'spec_tests.json': '[2]' }
  expect(prepared(RECIPES['json-patch-tests'], { ...wanted, 'README.md': '' })).toEqual(wanted)
})

it('takes them out of a folder of the repository', () => {
  const inRepository = RECIPES.spiceql.paths.map((path) => path.replace(/schema$/, 'schema/a.json'))
  const files = Object.fromEntries(inRepository.map((path) => [path, '{}']))
  expect(prepared(RECIPES.spiceql, files)).toMatchObject({
    'schema/a.json': '{}',
    'mro.json': '{}',
  })
})

const schema = JSON.stringify({ properties: { size: { type: 'integer' }, at: { format: 'uri' } } })

it('makes invalid documents from the real ones', () => {
  const files = {
    'schemas/a/schema.json': schema,
    'schemas/a/instances.jsonl': '{"note":"x","size":1}\n{"note":"y"}\n',
  }
  expect(prepared({ ...RECIPES['real-world'], paths: ['schemas/a'] }, files)).toEqual({
    'a/schema.json': schema,
    'a/valid.jsonl': '{"note":"x","size":1}\n{"note":"y"}\n',
    'a/invalid.jsonl': '{"note":"x","size":"text"}\n',
  })
})

it("keeps SchemaStore's self-contained schemas, and the verdicts that need no format", () => {
  const corpus = prepared(RECIPES.schemastore, {
    'src/schemas/json/a.json': schema,
    'src/schemas/json/b.json': '{ "$ref": "a.json" }',
    'src/test/a/good.json': '{ "size": 1 }',
    'src/test/a/commented.json': '{} // a comment',
    'src/negative_test/a/bad.json': '{ "size": "1" }',
    'src/negative_test/a/format.json': '{ "at": "no uri" }',
  })
  expect(Object.keys(corpus).sort()).toEqual(['documents/a.json', 'schemas/a.json'])
  expect(JSON.parse(corpus['documents/a.json'])).toEqual([
    { name: 'good.json', valid: true, data: { size: 1 } },
    { name: 'bad.json', valid: false, data: { size: '1' } },
  ])
})

it('the command keeps a corpus that is there, and leaves nothing of one that fails', () => {
  inFolder({ 'spiceql/mine.json': '{}' }, (root) => {
    const env = {
      ...process.env,
      PRECAST_CORPORA: root,
      // Git looks for every repository in a local folder that does not exist.
      GIT_ALLOW_PROTOCOL: 'file',
      GIT_CONFIG_COUNT: '1',
      GIT_CONFIG_KEY_0: `url.${pathToFileURL(join(root, 'absent'))}/.insteadOf`,
      GIT_CONFIG_VALUE_0: 'https://',
    }
    const script = join(import.meta.dirname, '../../scripts/corpora.js')
    const run = (...args) =>
      spawnSync(process.execPath, [script, ...args], { env, encoding: 'utf8' })
    expect(run('json-patch-tests', 'spiceql')).toMatchObject({
      status: 1,
      stdout: expect.stringContaining('spiceql: already in'),
      stderr: expect.stringContaining('json-patch-tests: '),
    })
    expect(run('inja')).toMatchObject({ status: 2, stderr: expect.stringContaining('real-world') })
    expect(readdirSync(root, { recursive: true })).toEqual([
      'spiceql',
      join('spiceql', 'mine.json'),
    ])
  })
})
