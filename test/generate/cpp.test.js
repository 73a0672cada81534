// These tests replay what clang once printed. test/toolchains/clang.test.js runs the real one.
import { chmodSync } from 'node:fs'
import { stringifyJson } from 'precast/json'
import { describe, expect, it } from 'vitest'
import { addAttributes } from '../../dist/src/generate/cpp/attributes.js'
import { describeType, splitFunctionType } from '../../dist/src/generate/cpp/types.js'
import { expectShapes, withShapes } from './cpp-support.js'
import { recorded } from './support.js'

/** Logs its arguments, lists `macros.hpp` as a dependency, and prints the recording. */
const STAND_IN = `#!/bin/sh
printf '%s\\n' "$@" >> calls.txt
while [ "$1" != -MF ]; do shift; done
echo 'x: shapes.hpp \\
  macros.hpp' > "$2"
cat dump.txt
[ ! -f errors.txt ] || { cat errors.txt >&2; exit 1; }`

const cpp = { clang: './clang' }

function withRecording(files, dump = 'clang-14.txt') {
  const made = withShapes({ clang: STAND_IN, 'dump.txt': recorded(dump), ...files })
  chmodSync(made.path('clang'), 0o755)
  const calls = () => made.read('calls.txt').split('-fsyntax-only').length - 1
  const flags = () =>
    made.read('calls.txt').split('\n-fsyntax-only')[0].replaceAll(made.root, '.').split('\n')
  return { ...made, calls, flags }
}

describe.skipIf(process.platform === 'win32')('the parser cpp', () => {
  it.each(['clang-14.txt', 'clang-22.txt'])('reads %s', async (dump) => {
    expectShapes(await withRecording({}, dump).parse(cpp))
  })

  it('runs clang again only when an included header or a flag changes', async () => {
    const condition = { type: 'attribute', value: { absent: true } }
    const steps = [{ templates: ['t.txt.inja', 'u'] }, { templates: ['v'], condition }]
    const { run, write, calls } = withRecording({
      'codegen.json': { stages: [{ files: 'shapes.hpp', parser: 'cpp', steps }] },
      u: '',
      v: '',
    })
    const callsAfter = async (options) => {
      await run(undefined, { cpp: { ...cpp, ...options } })
      return calls()
    }
    expect([await callsAfter(), await callsAfter()]).toEqual([1, 1])
    write('macros.hpp', `${recorded('macros.hpp')}\n`)
    expect([await callsAfter(), await callsAfter({ definitions: ['A'] })]).toEqual([2, 3])
  })

  it("passes the command's flags to clang", () => {
    const { precast, flags } = withRecording()
    precast('generate --clang ./clang -Ia -I b -s 23 --definitions A=1 --cpp:-DB=x=y -D data=1')
    expect(flags().join(' ')).toBe(
      '-std=c++20 -DSPORE_CODEGEN -I./a -I./b -DA=1 -std=c++2b -DB=x=y',
    )
  })

  it.each([
    [
      { command: 'g++ -I../inc -isystem "/a b" -DS=\\"x\\" -Wall -o a.o -std=gnu++17 -c a.cpp' },
      ['-I./inc', '-isystem/a b', '-DS="x"', '-std=gnu++17'],
    ],
    [{ arguments: ['c++', '@flags.rsp', '-D', 'A', '-fconcepts'] }, ['-I./build/r', '-DA']],
    [
      { command: 'C:\\VS\\cl.exe /Iinc /DA /std:c++17 /W4' },
      ['-I./build/inc', '-DA', '-std=c++17'],
    ],
  ])('takes flags from the closest entry of compile_commands.json: %j', async (entry, expected) => {
    const { run, flags } = withRecording({
      'build/flags.rsp': '-Ir',
      'build/compile_commands.json': [
        { directory: '.', file: '../far/away.cpp', command: 'c++ -DFAR' },
        { directory: '.', file: '../shapes.c', command: 'cc -std=c99' },
        { directory: '.', file: '../shapes.cpp', ...entry },
      ],
    })
    await run(undefined, { cpp })
    expect(flags().slice(2)).toEqual(expected)
  })

  it('refuses a compilation database of another shape', async () => {
    const { errors } = withRecording({ 'compile_commands.json': [{ file: 1 }] })
    expect((await errors(undefined, { cpp }))[0].reason).toContain('not a compilation database')
  })

  it("shows an error at its character, and only warns of one in a function's body", () => {
    const { precast, write } = withRecording({
      'errors.txt': "shapes.hpp:13:17: error: it's wrong\nshapes.hpp:1:1: note: see here\n",
    })
    expect(precast('generate --clang ./clang')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("error[cpp-error]: it's wrong\n  shapes.hpp:13:16\n"),
    })
    write('errors.txt', 'shapes.hpp:24:48: error: undeclared\n')
    expect(precast('generate --clang ./clang')).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('warning[cpp-error]: undeclared'),
    })
    write('errors.txt', "clang: error: unknown argument: '-x'\n")
    expect(precast('generate --clang ./clang --force').stderr).toContain("unknown argument: '-x'")
  })

  it('names a missing clang', () => {
    const { precast } = withShapes()
    expect(precast('generate', { env: { PATH: '', PRECAST_CLANG: '' }, node: [] })).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("the parser 'cpp' needs clang, but none is on the PATH"),
    })
  })
})

it.each([
  ['enum, ', '{"enum":true}'],
  [
    'a = false, b = -1, c = 1.0, d = "1", e = ns::x',
    '{"a":false,"b":-1,"c":1.0,"d":"1","e":"ns::x"}',
  ],
  ['a = 1, a = 2', '{"a":2}'],
  ['o = (a, b = (c)), o = (a = false, b = (d))', '{"o":{"a":false,"b":{"c":true,"d":true}}}'],
  ['json(name = "x)"), at = f(1, 2)', '{"json":{"name":"x)"},"at":"f(1, 2)"}'],
  ['list = [1, 2], list = [3], __proto__ = (a)', '{"list":[1,2,3],"__proto__":{"a":true}}'],
])('reads the annotation %s', (text, json) => {
  expect(stringifyJson(addAttributes({}, text))).toBe(json)
})

it.each(['a = (b', 'a)'])('refuses the annotation %s', (text) => {
  expect(() => addAttributes({}, text)).toThrow(SyntaxError)
})

it.each([
  ['const std::vector<int *> &', 'const lvalue_ref ref'],
  ['const char *', 'pointer value'],
  ['volatile int *const', 'const pointer value'],
  ['int *[2]', 'value'],
  ['int (&)[2]', 'lvalue_ref ref'],
  ['void (*const)(int &)', 'const pointer value'],
  ['std::function<const int &(int *)>', 'value'],
  ['decltype(*p) &&', 'rvalue_ref ref'],
])('the type %s is %s', (type, expected) => {
  const { flags } = describeType(type)
  expect(Object.keys(flags).filter((name) => flags[name])).toEqual(expected.split(' '))
})

it.each([
  ['std::function<void (int)> (int) const', 'std::function<void (int)>'],
  ['int &(void (*)(int))', 'int &'],
  ['decltype(f(1)) ()', 'decltype(f(1))'],
  ['auto (T) const -> decltype(a->b)', 'decltype(a->b)'],
  ['int (&())[2]', 'int (&)[2]'],
])('the function type %s returns %s', (type, returnType) => {
  expect(splitFunctionType(type).returnType).toBe(returnType)
})
