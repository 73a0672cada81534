import { createHash } from 'node:crypto'
import { cpSync, existsSync, renameSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { generator, item, recorded, withItems, withStep } from './support.js'

const [KEPT, GONE] = ['.codegen/in/kept.t.txt', '.codegen/in/old/gone.t.txt']

/** A project that has been generated, and has since lost one of its two inputs. */
async function withLostInput() {
  const made = withStep(
    { input: 'in/**/*.json' },
    { 'in/kept.json': {}, 'in/old/gone.json': {}, 't.txt.inja': 'text', '.codegen/mine': '' },
  )
  await made.run()
  rmSync(made.path('in/old/gone.json'))
  return made
}

describe('a stale output', () => {
  it('is named by every run, and fails --check, until --prune deletes it', async () => {
    const { precast, list, path } = await withLostInput()
    const message = `[stale-output]: '${GONE}' is no longer generated; --prune deletes it\n\n`
    for (const _ of [1, 2])
      expect(precast('generate')).toMatchObject({ status: 0, stderr: `warning${message}` })
    expect(precast('generate --check --prune')).toEqual({
      status: 1,
      stdout: '1 file stale, 1 unchanged.\n',
      stderr: `error${message}`,
    })
    expect(precast('generate --prune').stdout).toBe('0 files written, 1 deleted, 1 unchanged.\n')
    expect(list('.codegen')).toEqual(['in/kept.t.txt', 'mine'])
    expect(existsSync(path('.codegen/in/old'))).toBe(false)
    expect(precast('generate --check')).toMatchObject({ status: 0, stderr: '' })
  })

  it('is found with --force, and when no output is left', async () => {
    const { result, names, path } = await withLostInput()
    rmSync(path('in/kept.json'))
    expect(names((await result(undefined, { force: true })).stale)).toEqual([KEPT, GONE])
    expect(names((await result(undefined, { prune: true })).pruned)).toEqual([KEPT, GONE])
  })

  it('is not deleted if it was edited', async () => {
    const { result, write, read } = await withLostInput()
    write(GONE, 'mine now')
    const { pruned, warnings } = await result(undefined, { prune: true })
    expect([pruned, read(GONE)]).toEqual([[], 'mine now'])
    expect(warnings[0].reason).toContain('it was edited')
  })

  it('is not deleted by a run that fails, and is still known afterwards', async () => {
    const { errors, result, names, write } = await withLostInput()
    write('in/bad.json', '{')
    await errors(undefined, { prune: true })
    write('in/bad.json', {})
    expect(names((await result()).stale)).toEqual([GONE])
  })

  it('can be a page that nothing links to any more, or come from a changed manifest', async () => {
    const { result, names, write } = withItems([item('a', 't', 'a')], {
      t: '{{ link_to_page("p", 1) }}',
      p: '',
    })
    await result('input.json')
    write('t', '')
    expect(names((await result('input.json')).stale)).toEqual(['out/1_p'])
    write('input.json', { out: 'new', items: [item('a', 't', 'a')] })
    expect(names((await result('input.json')).stale)).toEqual(['out/1_p', 'out/a'])
  })

  it('is no input for a later stage', async () => {
    const stage = (directory, template) => ({
      directory,
      files: '*.json',
      steps: [{ templates: [template] }],
    })
    const { result, names, path } = generator({
      'codegen.json': { stages: [stage('in', 'x.json'), stage('.codegen', 'txt')] },
      'in/a.json': {},
      'x.json': '{}',
      txt: '',
    })
    await result()
    renameSync(path('in/a.json'), path('in/b.json'))
    const { pruned } = await result(undefined, { prune: true })
    expect(names(pruned)).toEqual(['.codegen/a.x.json', '.codegen/a.x.txt'])
  })
})

describe('--prune does not touch', () => {
  it('the outputs of another output folder or manifest that shares the cache', async () => {
    const { result, write } = withItems([item('a', 't', 'a')], { t: '' })
    write('other.json', { out: 'out', items: [item('b', 't', 'b')] })
    const options = { prune: true, cache: 'shared' }
    await result('input.json', options)
    expect((await result('input.json', { ...options, output: 'debug' })).pruned).toEqual([])
    expect((await result('other.json', options)).pruned).toEqual([])
    expect((await result('input.json', options)).cached).toHaveLength(1)
  })

  it('the project that this one was copied from', async () => {
    const [original, copy] = [await withLostInput(), generator()]
    cpSync(original.root, copy.root, { recursive: true })
    const before = original.stamps()
    await copy.run(undefined, { prune: true })
    expect(original.stamps()).toEqual(before)
  })

  it('an old output that has become a template', async () => {
    const { result, write } = withItems([item('a', 't', 'a')], { t: '' })
    await result('input.json')
    write('input.json', { out: 'out', items: [item('b', 'out/a', 'b')] })
    expect(await result('input.json', { prune: true })).toMatchObject({ pruned: [], stale: [] })
  })

  it('anything without a cache', async () => {
    const { precast } = await withLostInput()
    expect(precast('generate --prune --no-cache')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('cannot prune without the cache'),
    })
  })
})

it('a manifest and a cache that precast 0.1.0 wrote open whole', async () => {
  const outputs = {
    '.codegen/1_page': '1',
    '.codegen/in/a.t.txt': '1 ../1_page',
    '.codegen/src/2_page': '2',
    '.codegen/src/b.t.txt': '2 2_page',
  }
  const { root, result, names, write, read } = generator({
    ...outputs,
    'codegen.yml': recorded('release.yml'),
    'in/a.json': { n: 1 },
    'in/b.src': 'b\n',
    'parse.mjs': 'export default () => ({ n: 2 })',
    't.txt.inja': '{{ n }} {{ link_to_page("page", n) }}',
    page: '{{ param }}',
  })
  // The cache holds absolute paths, so moving it here also changes its checksum.
  const [header, recordedBody] = recorded('release.cache.txt', 'utf8').split('\n')
  const body = recordedBody.replace(/"ROOT(.*?)"/g, (_, name) => JSON.stringify(join(root, name)))
  const checksum = createHash('sha256').update(body).digest('base64url').slice(0, 27)
  write('.codegen.yml.cache', `${JSON.stringify({ ...JSON.parse(header), checksum })}\n${body}\n`)

  const { changed, unchanged } = await result(undefined, { check: true })
  expect([changed, names(unchanged).sort()]).toEqual([[], Object.keys(outputs)])
  // Only a file whose entry was read, and has the right hash, can be pruned.
  write('codegen.yml', read('codegen.yml').replaceAll('[t.txt.inja]', '[]'))
  expect(names((await result(undefined, { prune: true })).pruned)).toEqual(Object.keys(outputs))
})
