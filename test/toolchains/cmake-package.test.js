import { rmSync } from 'node:fs'
import { expect, it } from 'vitest'
import { workspace } from '../cli/support.js'
import { copyOf, run } from '../examples/support.js'
import { packageRoot } from '../node/support.js'
import { describeWith } from './programs.js'

/** Configures a project. `build` returns whether the generator ran, and what the program prints. */
function configured({ root, path }, program, ...options) {
  const cmake = (...args) => {
    const result = run(root, 'cmake', ...args)
    expect(result.status, result.stdout + result.stderr).toBe(0)
    return result.stdout
  }
  cmake('-S', '.', '-B', 'my build', `-DCMAKE_PREFIX_PATH=${packageRoot}`, ...options)
  return () => ({
    hasGenerated: / written, /.test(cmake('--build', 'my build')),
    output: run(root, path('my build', program)).stdout,
  })
}

const project = (body) => `cmake_minimum_required(VERSION 3.15)
project(app CXX)
find_package(precast 0.1 CONFIG REQUIRED)
${body}`

describeWith(['cmake', 'make', 'ninja', 'clang++'], 'the CMake package', () => {
  it.each(['Unix Makefiles', 'Ninja'])(
    'builds the example with %s, and follows it',
    (generator) => {
      const made = copyOf('cmake-reflection')
      const { read, write, path, list } = made
      const build = configured(made, 'reflection', '-G', generator)
      const [, output] = /```text\n(.*?)```/s.exec(read('README.md'))
      expect(build()).toEqual({ hasGenerated: true, output })
      expect(build()).toEqual({ hasGenerated: false, output })

      write('templates/print.hpp.inja', read('templates/print.hpp.inja').replace(' }";', ' }!";'))
      expect(build().output).toMatch(/\}!\n$/)
      write('include/more/new.hpp', '#include "reflect.hpp"\nstruct REFLECT(print) New {};')
      build()
      expect(list('my build/generated')).toEqual(['more/new.print.hpp', 'task.print.hpp'])
      rmSync(path('include/more'), { recursive: true })
      build()
      expect(list('my build/generated')).toEqual(['task.print.hpp'])
      expect(build().hasGenerated).toBe(false)
    },
  )

  it('has spore_codegen, which takes flags from the target and its libraries', () => {
    const made = workspace({
      'CMakeLists.txt': project(`
        add_executable(app main.cpp)
        include(SporeCodegen)
        spore_codegen(app BIN_NAME spore::spore-codegen CONFIG conf/codegen.yml
                      CACHE .codegen/cache.yml USER_DATA "who=a b" ADDITIONAL_ARGS --cpp:-DEXTRA=100)
        add_library(dep INTERFACE)
        target_include_directories(dep SYSTEM INTERFACE dep)
        target_compile_definitions(dep INTERFACE "" $<$<COMPILE_LANGUAGE:CXX>:TENS=\${TENS}>)
        target_compile_features(dep INTERFACE cxx_std_20)
        target_link_libraries(app PRIVATE dep)
        target_include_directories(app PRIVATE .codegen)`),
      'conf/codegen.yml': 'steps: [{ input: "include/*.hpp", templates: [txt.inja] }]',
      'dep/dep.h': 'consteval int ones() { return 1; }',
      'include/a.hpp': '#include <dep.h>\nenum E { e = EXTRA + TENS + ones() };',
      'txt.inja': '"{{ $.user_data.who }} {{ enums.0.values.0.value }}"',
      'main.cpp': '#include <cstdio>\nint main() { std::printf(\n#include "include/a.txt"\n); }',
    })
    expect(configured(made, 'app', '-DTENS=10')().output).toBe('a b 111')
    const build = configured(made, 'app', '-DTENS=20')
    expect(build().output).toBe('a b 121')
    made.write('dep/dep.h', 'consteval int ones() { return 2; }')
    expect(build().output).toBe('a b 122')
    rmSync(made.path('.codegen'), { recursive: true })
    expect(build()).toEqual({ hasGenerated: true, output: 'a b 122' })
    expect(build().hasGenerated).toBe(false)
  })

  it('has ccg_generate, whose outputs can be listed as sources', () => {
    const macro = (name) => `\${${name}}`
    const outputs = { template: 'main.inja', output: `${macro('binaryDir')}/main.cpp` }
    const made = workspace({
      'CMakeLists.txt': project(`
        ccg_generate(input.json \${CMAKE_CURRENT_LIST_DIR}/config.json)
        add_executable(app \${CMAKE_BINARY_DIR}/main.cpp)`),
      'input.json': { out: `${macro('currentBinaryDir')}/out`, items: [{ name: 'one', outputs }] },
      'config.json': { templates: `${macro('sourceDir')}/my templates` },
      'my templates/main.inja': '#include <cstdio>\nint main() { std::printf("{{ name }}"); }',
    })
    const build = configured(made, 'app')
    expect(build()).toEqual({ hasGenerated: false, output: 'one' })
    made.write('my templates/main.inja', made.read('my templates/main.inja').replace('}}', '}}!'))
    expect(build()).toEqual({ hasGenerated: true, output: 'one!' })
  })
})
