import { statSync } from 'node:fs'
import { expect, it } from 'vitest'
import { BIN } from '../cli/support.js'
import { copyOf, run } from '../examples/support.js'
import { describeWith } from './programs.js'

describeWith(['cmake', 'make', 'g++'], 'the enum generator', () => {
  it('is called by CMake, compiles with g++, and follows edits', () => {
    const { root, path, read, write } = copyOf('cmake-enums')
    const cmake = (...args) => run(root, 'cmake', ...args)
    const edit = (from, to) => write('enums.json', read('enums.json').replace(from, to))
    const output = () => {
      expect(cmake('--build', 'build')).toMatchObject({ status: 0, stderr: '' })
      return run(root, path('build/enums')).stdout
    }
    const options = [
      '-DCMAKE_CXX_COMPILER=g++',
      '-DCMAKE_CXX_FLAGS=-Wall -Werror',
      `-DPRECAST=${process.execPath};${BIN}`,
    ]
    expect(cmake('-S', '.', '-B', 'build', ...options)).toMatchObject({ status: 0, stderr: '' })
    expect(read('build/generated/unit.hpp')).toContain('enum class Unit : int {')
    expect(output()).toBe('Error = 10\n12"\n')

    const { mtimeMs } = statSync(path('build/generated/unit.hpp'))
    edit('"value": 10', '"value": 20')
    expect(output()).toBe('Error = 20\n12"\n')
    expect(statSync(path('build/generated/unit.hpp')).mtimeMs).toBe(mtimeMs)

    edit('"Debug"', '"not a name"')
    expect(cmake('-S', '.', '-B', 'build')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('enums.json:10:'),
    })
  })
})
