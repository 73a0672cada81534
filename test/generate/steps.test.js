import { describe, expect, it } from 'vitest'
import { corpusText, describeCorpus } from '../support/corpora.js'
import { generator, withStep } from './support.js'

describe('a manifest of steps', () => {
  it('is found by default, names outputs after input and template, and trims and strips blocks', () => {
    const { precast, list, read } = generator({
      'codegen.yml':
        'steps:\n  - input: "**/*.json"\n    templates: [templates/generated.inl.inja]\n',
      'a/header.json': { names: ['x', 'y'] },
      'templates/generated.inl.inja': '  {% for name in names %}\n{{ name }}\n  {% endfor %}\n',
    })
    expect(precast('generate').status).toBe(0)
    expect(list('.codegen')).toEqual(['a/header.generated.inl'])
    expect(read('.codegen/a/header.generated.inl')).toBe('x\ny\n')
  })

  it('shows user_data and $', () => {
    const step = { name: 'enum', directory: 'inc', templates: ['t.json.inja'] }
    const { precast, read } = generator({
      'p/codegen.json': {
        version: 1,
        stages: [{ name: 'headers', directory: 'src', files: ['**/*.yaml'], steps: [step] }],
      },
      'p/src/a/b.c.yaml': 'user_data: hidden',
      'more/t.json.inja': '{{ [user_data, $] }}',
    })
    precast(
      'generate --config p/codegen.json --output p/gen --template-paths more --user-data a=1 -D b=x=y',
    )
    const user_data = { a: '1', b: 'x=y' }
    expect(JSON.parse(read('p/gen/inc/a/b.c.t.json'))).toEqual([
      user_data,
      {
        stage: { name: 'headers', directory: 'src' },
        step: { name: 'enum', directory: 'gen/inc' },
        file: { path: 'a/b.c.yaml' },
        template: { path: '../more/t.json.inja' },
        output: { path: 'gen/inc/a/b.c.t.json' },
        user_data,
      },
    ])
  })

  it('reads each data format, and puts what is not an object in data', async () => {
    const { run, read } = withStep(
      { input: 'in' },
      {
        'in/a.JSONC': '{"data": 1.0,} //',
        'in/b.yml': '[2]',
        'in/c.jsonl': '3\n4',
        't.txt.inja': '{{ data }}',
      },
    )
    await run()
    expect([...'abc'].map((name) => read(`.codegen/in/${name}.t.txt`))).toEqual([
      '1.0',
      '[2]',
      '[3,4]',
    ])
  })

  it('lets a stage read what an earlier one wrote', async () => {
    const stage = (directory, files, template) => ({
      directory,
      files,
      steps: [{ templates: [template] }],
    })
    const { run, read } = generator({
      'codegen.json': {
        stages: [stage('in', '*.json', 'twice.json.inja'), stage('.codegen', '*.json', 'txt.inja')],
      },
      'in/a.json': { n: 2 },
      'twice.json.inja': '{"n": {{ n * 2 }} }',
      'txt.inja': '{{ n }}',
    })
    await run()
    expect(read('.codegen/a.twice.txt')).toBe('4')
  })

  it.each(['out', '.'])(
    'takes neither the manifest nor its own outputs in %s for inputs',
    async (output) => {
      const { run } = withStep(
        { input: '**/*.json', templates: ['g.json.inja'] },
        { 'a.json': {}, 'g.json.inja': '{}' },
      )
      const { changed } = await run(undefined, { output })
      expect(changed).toHaveLength(1)
      expect(await run(undefined, { output })).toMatchObject({ changed: [], cached: changed })
    },
  )

  it('refuses two inputs that give one output, and an input whose output would be outside', async () => {
    const twins = withStep(
      { input: 'in/*' },
      { 'in/a.json': {}, 'in/a.yaml': '{}', 't.txt.inja': '' },
    )
    expect(await twins.errors()).toMatchObject([{ code: 'duplicate-output' }])
    const manifest = { steps: [{ input: '../a.json', templates: ['t'] }] }
    const above = generator({ 'p/codegen.json': manifest, 'p/t': '', 'a.json': {} })
    expect(await above.errors('p/codegen.json')).toMatchObject([{ code: 'outside-output' }])
  })

  it('leaves out the inputs that a ! pattern matches', async () => {
    const { run } = withStep(
      { input: ['in/**/*.json', '!in/draft*', '!**/old/**', '!in/absent.json'] },
      { 'in/a.json': {}, 'in/draft-b.json': {}, 'in/old/c.json': {}, 't.txt.inja': '' },
    )
    expect(await run()).toMatchObject({ changed: ['.codegen/in/a.t.txt'], warnings: [] })
  })

  it('starts its paths from --base-dir, and takes the flags of spore-codegen', () => {
    const { precast, list } = generator({
      'conf/m.yml': 'steps: [{ input: a.json, templates: [t] }]',
      'a.json': { n: 1 },
      'more/t': '',
    })
    const flags = '--base-dir . -C kept.yml --templates more --debug --sequential --dump-ast ast'
    expect(precast(`generate -c conf/m.yml ${flags}`).stdout).toContain('rendered .codegen/a.t\n')
    expect(list()).toEqual(expect.arrayContaining(['.codegen/a.t', 'ast/a.json.json', 'kept.yml']))
  })

  it('warns of a glob that matches nothing, and fails for a file that is missing', async () => {
    const { run, pointedAt } = withStep({})
    expect((await run()).warnings.map(pointedAt)).toEqual(['"in/*.json",'])
    expect(await withStep({ input: 'a.json' }, { 't.txt.inja': '' }).errors()).toMatchObject([
      { code: 'unreadable-file' },
    ])
  })

  it("places the faults of all inputs in their files, and fills in the schema's defaults", async () => {
    const { run, errors, write, read, pointedAt } = withStep(
      { input: 'in/*', schema: 's.yaml#/$defs/input' },
      {
        's.yaml': '$defs: { input: { properties: { n: { type: integer, default: 7 } } } }',
        'in/a.json': { n: true },
        'in/b.yaml': 'n: two',
        't.txt.inja': '{{ n }}',
      },
    )
    expect((await errors()).map(pointedAt)).toEqual(['true', 'two'])
    write('in/a.json', {})
    write('in/b.yaml', 'n: 2')
    await run()
    expect([read('.codegen/in/a.t.txt'), read('.codegen/in/b.t.txt')]).toEqual(['7', '2'])
  })
})

describe('a parser', () => {
  const withParser = (code, step = { parser: 'parse.mjs' }) =>
    withStep(
      { input: 'in/*.hpp', ...step },
      { 'parse.mjs': code, 'in/a.hpp': 'enum A', 't.txt.inja': '{{ v }}' },
    )

  it.each([
    ['export default (text, { path }) => ({ v: text + path.slice(-6) })', 'enum A/a.hpp'],
    ['export const parse = async () => ({ v: 2n ** 64n })', '18446744073709551616'],
    ['export const raw = true; export default (bytes) => ({ v: bytes[0] })', '101'],
  ])('turns a file into data: %s', async (code, output) => {
    const { run, read } = withParser(code)
    await run()
    expect(read('.codegen/in/a.t.txt')).toBe(output)
  })

  it('may be transpiled to CommonJS', async () => {
    const code = 'exports.__esModule = true; exports.default = (text) => ({ v: text })'
    const { run, read, write } = withParser('', { parser: 'parse.cjs' })
    write('parse.cjs', code)
    await run()
    expect(read('.codegen/in/a.t.txt')).toBe('enum A')
  })

  it('of the user is still used for TOML, which precast can also read itself', async () => {
    const { run, read } = withStep(
      { input: 'a.toml' },
      { 'a.toml': 'v = 1', 'p.mjs': 'export default () => ({ v: 2 })', 't.txt.inja': '{{ v }}' },
    )
    for (const [parser, output] of [
      [undefined, '1'],
      ['p.mjs', '2'],
    ]) {
      await run(undefined, { parser })
      expect(read('.codegen/a.t.txt')).toBe(output)
    }
  })

  it('may be the name of a data format', async () => {
    const { run, read } = withStep(
      { input: 'a.cfg', parser: 'yaml' },
      { 'a.cfg': 'v: 1', 't.txt.inja': '{{ v }}' },
    )
    await run()
    expect(read('.codegen/a.t.txt')).toBe('1')
  })

  it('is asked for, once, where the inputs are not data', () => {
    const { precast, write } = withParser('', {})
    write('in/b.hpp', '')
    const { status, stderr } = precast('generate')
    expect(status).toBe(1)
    expect(stderr).toMatch(
      /error\[needs-parser\]: this step has no 'parser'.*'\.hpp'.*\n {2}codegen.json:3:5/,
    )
    expect(stderr.match(/^error/gm)).toHaveLength(1)
  })

  it.each([
    [
      'export default () => { throw Object.assign(new Error("no brace"), { line: 1, column: 6 }) }',
      1,
      'in/a.hpp:1:6',
    ],
    ['export default () => {}', 1, 'it returned nothing'],
    ['export default () => ({ f() {} })', 1, 'could not be cloned'],
    ['export default () => process.exit(0)', 1, 'without a result'],
    ['export default () => new Promise(() => {})', 1, 'without a result'],
    ['export const other = 1', 2, 'must export a function'],
    ['export default (', 2, "cannot load the parser 'parse.mjs'"],
  ])('that fails is named: %s', (code, status, message) => {
    expect(withParser(code).precast('generate')).toMatchObject({
      status,
      stderr: expect.stringContaining(message),
    })
  })

  it('that crashes its thread still lets the run end', () => {
    const code =
      'export default () => new Promise(() => setTimeout(() => { throw new Error("late") }))'
    const { precast, write } = withParser(code)
    for (const name of 'bc') write(`in/${name}.hpp`, '')
    expect(precast('generate').stderr.match(/failed on .*late/g)).toHaveLength(3)
  })

  it('gets text that is decoded strictly', async () => {
    const { run, errors, write, read } = withParser('export default (v) => ({ v })')
    write('in/a.hpp', Buffer.from('caf\xe9', 'latin1'))
    expect(await errors()).toMatchObject([
      { name: 'CompileError', code: 'invalid-encoding', line: 1, column: 4 },
    ])
    await run(undefined, { encoding: 'windows-1252' })
    expect(read('.codegen/in/a.t.txt')).toBe('café')
  })
})

describeCorpus('codegen', "spore-codegen's own manifests", () => {
  it.each([
    ['spore-steps.json', 'example', 'cpp.mjs'],
    ['spore-stages.json', 'enum', 'cpp.mjs'],
    ['spore-stages.yml', 'enum', 'cpp=cpp.mjs'],
  ])('%s runs as it is, once it is given a parser', (name, template, parser) => {
    const { precast, list, read } = generator({
      [name.replace(/.*\./, 'codegen.')]: corpusText('codegen', name),
      [`templates/${template}.hpp.inja`]: '{{ name }}',
      'include/lib/a.hpp': 'enum Colour {};',
      'cpp.mjs': 'export default (text) => ({ name: text.split(" ")[1] })',
    })
    // The manifest that says `parser: cpp` needs only clang.
    expect(precast('generate --clang ./absent').stderr).toContain(
      parser.startsWith('cpp=') ? 'error[missing-clang]' : 'error[needs-parser]',
    )
    expect(precast(`generate --parser ${parser}`)).toMatchObject({ status: 0, stderr: '' })
    expect(list('.codegen')).toEqual([`include/lib/a.${template}.hpp`])
    expect(read(`.codegen/include/lib/a.${template}.hpp`)).toBe('Colour')
  })
})
