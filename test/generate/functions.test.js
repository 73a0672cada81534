import { describe, expect, it } from 'vitest'
import { generator, item, withItems, withStep } from './support.js'

const DATA = `{
  "a": { "z": 1.0, "b": { "c": true } },
  "list": [{ "k": "b", "n": 2 }, { "k": "C", "n": 10 }, { "k": "a", "n": 2 }, { "n": 1.5 }]
}`
const OUTPUT = '.codegen/in/a.t.txt'
const project = (template, files) =>
  withStep({}, { 'in/a.json': DATA, 't.txt.inja': template, ...files })

async function rendered(template, files) {
  const { run, read } = project(template, files)
  await run()
  return read(OUTPUT)
}

const field = (name, list) => `{% for x in ${list} %}{{ default(x.${name}, "-") }}{% endfor %}`

it.each([
  ['contains("abc", "bc") and starts_with("abc", "a") and not ends_with("abc", "b")', 'true'],
  ['trim("_a_b__", "_") + trim_start(" a ") + trim_end("--", "-") + trim_end("b\\n")', 'a_ba b'],
  ['[regex_match("ab", "a|ab"), regex_match("abc", "b")]', '[true,false]'],
  [
    '[regex_search("v1.22", "([0-9]+).([0-9]+)(x)?"), regex_search("", "(a)")]',
    '[["1","22",""],[]]',
  ],
  ['split_into_words("parseHTTPRequest_v2 IDs")', '["parse","HTTP","Request","v2","IDs"]'],
  ['to_camel_case("HTTP_code") + " " + to_upper_camel_case("été-long")', 'httpCode ÉtéLong'],
  ['to_snake_case("aBigDog") + " " + to_upper_snake_case("a dog")', 'a_big_dog A_DOG'],
  ['to_title_case("a_dog") + ", " + to_sentence_case("theDog")', 'A Dog, The dog'],
  ['format("{}<{}, {}> {{}}", "T", true, [1])', 'T<true, [1]> {}'],
  [
    'format("{1:*^5}|{0:#06x}|{0:+}|{2:.2f}|{3:>4}", 255, "a", 0.5, -1)',
    '**a**|0x00ff|+255|0.50|  -1',
  ],
  ['json(a.b) + json(a.b, 1)', '{\n  "c": true\n}{\n "c": true\n}'],
  ['yaml({ "b": [1], "a": { "c": "true" } }, 4)', 'a:\n    c: "true"\nb:\n    - 1'],
  ['[keys(flatten(a)), keys(flatten(a, ":"))]', '[["b","b.c","z"],["b","b:c","z"]]'],
  ['find_by(list, "n", 2)', '{"k":"b","n":2}'],
  ['[get_by_field(list, "k", "a"), get_by_field(list, "k", "x")]', '[{"k":"a","n":2},null]'],
  ['[fs.directory("a/b/c.d.e"), fs.directory("c"), fs.directory("/c")]', '["a/b","","/"]'],
  ['[fs.filename("a/c.d.e"), fs.stem("a/c.d.e"), fs.extension("a.b/.c")]', '["c.d.e","c.d",""]'],
  ['ends_with(fs.absolute("in/../x"), "x") and not contains(fs.absolute("in/../x"), "..")', 'true'],
  ['cpp.name("a/b-c.hpp")', 'a_b_c_hpp'],
  ['cpp.embed("AAr/", 12) + cpp.embed([1])', '0x00, 0x0a, \n0xff, 0x01, '],
  ['[json(a.z), yaml(a.z), format("{}", a.z), at(flatten(a), "z")]', '["1.0","1.0","1.0",1.0]'],
  ['get_by_field([a], "z", 1.0)', '{"b":{"c":true},"z":1.0}'],
  ['keys(this)', '["$","a","list","user_data"]'],
])('%s', async (call, output) => {
  expect(await rendered(`{{ ${call} }}`)).toBe(output)
})

it.each([
  ['sort(list, "k")', 'k', '-abC'],
  ['sort(list, "k", false, false)', 'k', '-Cab'],
  ['sort(list, "n", true)', 'k', 'Cba-'],
])('%s sorts by a field', async (list, name, output) => {
  expect(await rendered(field(name, list))).toBe(output)
})

it.each([
  ['contains(1, "a")', 'expected a string, found 1'],
  ['find_by(list, "k", "x")', 'no item has "x"'],
  ['format("{} {}", 1)', 'no argument'],
  ['format("{:q}", 1)', 'not a supported format'],
  ['format("{")', "write '{{'"],
  ['regex_match("a", "a)(b")', 'Invalid regular expression'],
  ['cpp.embed("not base64!")', 'expected base64'],
  ['include("absent", 1)', "'absent' not found"],
  ['include("t.txt.inja", this)', 'nests more than 100 deep'],
  ['to_snake_cas("a")', "did you mean 'to_snake_case'"],
])('%s fails at its place', async (call, message) => {
  const [error] = await project(`\n{{ ${call} }}`).errors()
  expect(error).toMatchObject({ line: 2, message: expect.stringContaining(message) })
})

it('leaves variables and built-ins of the same names as they are', async () => {
  const template = '{{ default(format, "png") }} {{ trim(safe(" <b> ")) }} {{ contains("a", "a") }}'
  const { run, read } = project(template)
  await run(undefined, { template: { autoescape: true } })
  expect(read(OUTPUT)).toBe('png <b> true')
})

it('writes markup as a string', async () => {
  const { run, read } = project('{{ safe(json(safe("<")) + yaml(flatten({ "a": safe("b") }))) }}')
  await run(undefined, { template: { autoescape: true } })
  expect(read(OUTPUT)).toBe('"<"a: b')
})

it("lets the user's function win", async () => {
  const { run, read } = project('{{ json(1) }}')
  await run(undefined, { template: { functions: { json: () => 'mine' } } })
  expect(read(OUTPUT)).toBe('mine')
})

it("gives a manifest of items none of spore-codegen's functions", async () => {
  const { errors } = withItems([item('a', 't', 'a')], { t: '{{ to_snake_case("a") }}' })
  expect(await errors('input.json')).toMatchObject([{ code: 'unknown-function' }])
})

it('include() renders a template with other data, and the cache follows it', async () => {
  const { run, read, write } = project(
    '{{ include("pa" + "rt", a.b) }} {{ include("all", 1, 2) }}',
    {
      part: '{{ c }} {{ this }}',
      all: '{{ this }}',
    },
  )
  await run()
  expect(read(OUTPUT)).toBe('true {"c":true} [1,2]')
  expect((await run()).cached).toEqual([OUTPUT])
  write('part', 'new')
  await run()
  expect(read(OUTPUT)).toBe('new [1,2]')
})

describe('a condition', () => {
  const attribute = (value) => ({ type: 'attribute', value })
  const INPUTS = {
    'in/class.json': { classes: [{ attributes: { gen: true, ui: { order: 1 } } }] },
    'in/field.json': { classes: [{ fields: [{ attributes: { gen: true, tags: ['x'] } }] }] },
    'in/enum.json': { enums: [{ attributes: { gen: false } }] },
    'in/plain.json': {},
  }
  const withCondition = (condition, template = '') =>
    withStep({ condition }, { ...INPUTS, 't.txt.inja': template })

  it.each([
    [attribute({ gen: true }), ['class', 'field']],
    [attribute({ gen: true, ui: { order: 1 } }), ['class']],
    [attribute({ tags: 'x' }), ['field']],
    [
      { type: 'any', value: [attribute({ gen: false }), attribute({ tags: 'x' })] },
      ['enum', 'field'],
    ],
    [{ type: 'all', value: [attribute({ gen: true }), attribute({ tags: 'y' })] }, []],
    [{ type: 'none', value: [attribute({ gen: true })] }, ['enum', 'plain']],
  ])('%j selects %j', async (condition, names) => {
    const { changed } = await withCondition(condition).run()
    expect(changed).toEqual(names.map((name) => `.codegen/in/${name}.t.txt`))
  })

  it('makes an output stale once it is no longer met', async () => {
    const { result, names, write } = withCondition(attribute({ gen: true }))
    await result()
    write('in/class.json', {})
    expect(names((await result()).stale)).toEqual(['.codegen/in/class.t.txt'])
  })

  it('is checked with the manifest', async () => {
    const { errors, pointedAt } = withCondition({ type: 'any', value: [{ type: 'x', value: {} }] })
    expect((await errors()).map(pointedAt)).toEqual(['"x",'])
  })

  it('decides the outputs in $.stage.files', async () => {
    const { run, read } = withCondition(attribute({ gen: false }), '{{ $.stage.files }}')
    await run()
    expect(JSON.parse(read('.codegen/in/enum.t.txt')).slice(0, 2)).toEqual([
      { path: 'in/class.json', outputs: [] },
      { path: 'in/enum.json', outputs: [{ path: '.codegen/in/enum.t.txt' }] },
    ])
  })
})

it('a new input renders again only the outputs that read $.stage.files', async () => {
  const { run, write } = generator({
    'codegen.json': { steps: [{ input: 'in/*.json', templates: ['all', 'one'] }] },
    'in/a.json': {},
    all: '{% set stage = $.stage %}{{ length(stage.files) }}',
    one: '{{ $.stage.name }}',
  })
  await run()
  write('in/b.json', {})
  expect(await run()).toMatchObject({
    changed: ['.codegen/in/a.all', '.codegen/in/b.all', '.codegen/in/b.one'],
    cached: ['.codegen/in/a.one'],
  })
})
