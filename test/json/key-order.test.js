import { applyPatch, keysInOrder, mergePatch, parseJson, set, stringifyJson } from 'precast/json'
import { expect, test } from 'vitest'

const read = (text) => parseJson(text, { floats: true })

test.each([
  ['{"z":1,"30":2,"4":3}', ['z', '30', '4']],
  ['{"z":1,"\\u0037" \n:2}', ['z', '7']],
  ['{"9":1,"a":2,"9":3,"1":4}', ['9', 'a', '1']],
  ['{"__proto__":1,"0":2}', ['__proto__', '0']],
])('%s keeps the order of its keys', (text, keys) => {
  expect(keysInOrder(read(text))).toEqual(keys)
})

test('the order is hidden, and recorded only for templates', () => {
  expect({ ...read('{"b":1,"2":2}') }).toStrictEqual({ b: 1, 2: 2 })
  expect(Reflect.ownKeys(parseJson('{"b":1,"2":2}'))).toEqual(['2', 'b'])
})

test('deleted keys go, and added keys come last', () => {
  const object = read('{"b":1,"20":2,"10":3}')
  delete object[20]
  set(object, '/5', 4)
  object[1] = 5
  expect(keysInOrder(object)).toEqual(['b', '10', '5', '1'])
})

test('copying, patching and writing keep the order', () => {
  const doc = read('{"a":{"x":1,"2":2}}')
  const patched = applyPatch(doc, [{ op: 'add', path: '/a/1', value: 3 }])
  expect(stringifyJson(patched)).toBe('{"a":{"x":1,"2":2,"1":3}}')
  expect(stringifyJson(mergePatch(doc, { 7: 0 }))).toBe('{"a":{"x":1,"2":2},"7":0}')
})
