import { readFileSync } from 'node:fs'
import { expect, it } from 'vitest'
import { run } from '../examples/support.js'
import { expectShapes, withShapes } from '../generate/cpp-support.js'
import { expectLitShader, withShader } from '../generate/spirv-support.js'
import { generator, recorded, withStep } from '../generate/support.js'
import { describeWith } from './programs.js'

const NAMES = '{% for class in classes %}{{ class.full_name }};{% endfor %}'
const withHeaders = (files, template = NAMES) =>
  withStep({ input: 'in/*.hpp', parser: 'cpp' }, { 't.txt.inja': template, ...files })

describeWith(['clang++'], 'the parser cpp, with clang', () => {
  it('gives the same data as the recordings', async () => {
    expectShapes(await withShapes().parse())
  })

  it('reads names, concepts and enum values inside a template', async () => {
    const { run, read } = withHeaders(
      {
        'in/a.hpp': `#include <concepts>
          enum Other { a = 100 };
          template <std::integral T, ::std::same_as<T> U> struct Box {
            enum { a = 1 << 2, b = a | 1, c, d = ::a, e = sizeof(T), f };
            ~Box();
            template <class V> operator V();
          };`,
      },
      '{{ json([classes.0.template_params, classes.0.functions, enums.1.values]) }}',
    )
    await run()
    const [params, functions, values] = JSON.parse(read('.codegen/in/a.t.txt'))
    expect(params.map(({ type }) => type)).toEqual(['std::integral', '::std::same_as<T>'])
    expect(functions.map(({ name }) => name)).toEqual(['~Box', 'operator V'])
    expect(values.map(({ value }) => value)).toEqual([4, 5, 6, null, null, null])
  })

  it("lists only each header's own classes, when headers include each other", async () => {
    const { run, read } = withHeaders({
      'in/a b,c.hpp': '#pragma once\n#include <string>\n#include "../in/é.hpp"\nstruct A {};',
      'in/é.hpp': '\ufeff#pragma once\r\n#include "./a b,c.hpp"\r\nstruct B {};\r\n',
      'in/empty.hpp': '',
    })
    await run()
    const names = ['a b,c', 'é', 'empty'].map((name) => read(`.codegen/in/${name}.t.txt`))
    expect(names).toEqual(['A;', 'B;', ''])
  })

  it("follows included headers, but not the system's", async () => {
    const { result, names, read, write } = withHeaders(
      {
        'in/a.hpp': '#include <cstdint>\n#include <size.h>\nenum E { e = SIZE + MORE };',
        'third party/size.h': '#define SIZE 1',
      },
      '{{ enums.0.values.0.value }}',
    )
    const options = { cpp: { args: ['-isystem', 'third party'], definitions: ['MORE=10'] } }
    const headers = names((await result(undefined, options)).dependencies)
    expect(headers.filter((name) => /\.h$|cstdint/.test(name))).toEqual(['third party/size.h'])
    expect((await result(undefined, options)).cached).toHaveLength(1)
    write('third party/size.h', '#define SIZE 2')
    await result(undefined, options)
    expect(read('.codegen/in/a.t.txt')).toBe('12')
  })

  it('shows the errors of all headers at their lines', async () => {
    const { errors, pointedAt } = withHeaders({
      'in/a.hpp': 'struct A {\n  /* é */ Unknown x;\n};',
      'in/b.hpp': '#include "b.generated.hpp"',
    })
    const found = await errors()
    expect(found.map(pointedAt)).toEqual(['Unknown x;', '"b.generated.hpp"'])
    expect(found[1].hint).toContain('SPORE_CODEGEN')
  })

  it('only warns of generated code that a function calls, and of a broken annotation', async () => {
    const { run, read, write } = withHeaders({
      'in/a.hpp': `#include "other.h"
        struct [[clang::annotate("a = (")]] A { int f() { return generated(*this); } };`,
      'in/other.h': '',
    })
    const codes = (await run()).warnings.map(({ code }) => code)
    expect([codes, read('.codegen/in/a.t.txt')]).toEqual([
      ['cpp-error', 'invalid-annotation'],
      'A;',
    ])
    write('in/other.h', '// changed')
    expect((await run()).cached).toEqual([])
  })
})

describeWith(['glslangValidator'], 'the parser spirv, with glslang', () => {
  it.each(['vulkan1.0', 'vulkan1.3'])('reflects a module for %s', async (target) => {
    const { root, path } = generator({ 'lit.vert': recorded('lit.vert') })
    run(root, 'glslangValidator', '--target-env', target, 'lit.vert', '-o', 'lit.spv')
    expectLitShader(await withShader(readFileSync(path('lit.spv'))).parse())
  })
})
