import { expect, it } from 'vitest'
import { expectLitShader, withShader } from './spirv-support.js'
import { recorded } from './support.js'

const LIT = recorded('lit.spv')

it.each([
  ['little-endian', LIT],
  ['big-endian', Buffer.from(LIT).swap32()],
])('the parser spirv reflects a %s module', async (_, bytes) => {
  const data = await withShader(bytes).parse()
  expectLitShader(data)
  expect([data.byte_code, data.byte_code_size]).toEqual([bytes.toString('base64'), bytes.length])
})

const moduleOf = (...words) => Buffer.from(Uint32Array.of(0x07230203, 0, 0, 9, 0, ...words).buffer)
const instruction = (opcode, ...operands) => [((operands.length + 1) << 16) | opcode, ...operands]

it.each([
  ['source text', recorded('lit.vert'), 'compile the shader first'],
  ['an empty file', Buffer.alloc(0), 'magic number'],
  ['half a word', LIT.subarray(0, 30), 'cut short'],
  ['an instruction of no length', moduleOf(0), 'at byte 20'],
  ['a module with no entry point', moduleOf(), 'no entry point'],
  [
    'an array of itself',
    moduleOf(
      ...instruction(15, 0, 1, 0, 4),
      ...instruction(28, 2, 2, 0),
      ...instruction(32, 3, 1, 2),
      ...instruction(59, 3, 4, 1),
    ),
    'more than 64 dimensions',
  ],
])('it refuses %s', async (_, bytes, reason) => {
  expect(await withShader(bytes).errors()).toMatchObject([
    { code: 'invalid-spirv', reason: expect.stringContaining(reason) },
  ])
})
