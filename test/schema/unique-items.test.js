import fc from 'fast-check'
import { compileSchema } from 'precast'
import { expect, it } from 'vitest'
import { canonical, fuzz, plainValue } from '../json/arbitraries.js'

const { is, validate } = compileSchema({ uniqueItems: true })
const duplicateIn = (items) => validate(items).errors?.[0].params.indexes
const filler = (length) => Array.from({ length }, (_, i) => `filler ${i}`)

it('tells equal objects from those that only share their first string', () => {
  const many = Array.from({ length: 50 }, (_, i) => ({ name: `n${i}`, size: i }))
  expect(
    [
      [
        { name: 'a', size: 1 },
        { name: 'a', size: 2 },
      ],
      [{ name: 'a' }, null, 'a', {}],
      many,
    ].map(is),
  ).toEqual([true, true, true])
  expect(
    [
      [
        { name: 'a', size: 1 },
        { size: 1, name: 'a' },
      ],
      [{ name: 'a' }, {}, {}],
      [...many, { size: 7, name: 'n7' }],
    ].map(is),
  ).toEqual([false, false, false])
})

it('finds the first duplicate that comparing every pair finds', () => {
  fuzz(fc.array(plainValue, { maxLength: 20, size: 'max' }), fc.nat(20), (values, padding) => {
    const items = [...filler(padding), ...values]
    const texts = items.map(canonical)
    const second = texts.findIndex((text, i) => texts.indexOf(text) < i)
    expect(duplicateIn(items)).toEqual(
      second < 0 ? undefined : [texts.indexOf(texts[second]), second],
    )
  })
})

// Each length takes another way: by pairs, through a `Set`, or through a plain or a typed table.
it.each([0, 20, 100, 400, 3000])('compares by value after %i other items', (length) => {
  const equal = [
    ['a', 'a'],
    [0, -0],
    [3, new Number(3)],
    [2 ** 70, 2n ** 70n],
    [Number.NaN, Number.NaN],
    [
      { a: [1n], b: 2, c: undefined },
      { b: 2, a: [1] },
    ],
  ]
  const different = [
    ['a', 'b'],
    [1, '1'],
    [2 ** 53, 2n ** 53n + 1n],
    [
      [1, 2],
      [2, 1],
    ],
    [
      { a: 1, b: 2 },
      { a: 2, b: 1 },
    ],
    [[], {}],
  ]
  const found = (pair) => duplicateIn([...filler(length), ...pair])
  expect(equal.map(found)).toEqual(equal.map(() => [length, length + 1]))
  expect(different.map(found)).toEqual(different.map(() => undefined))
})

it('reads each of many similar items only a few times', () => {
  let reads = 0
  const items = Array.from({ length: 5000 }, (_, i) => ({
    get point() {
      reads++
      return [i % 70, Math.floor(i / 70)]
    },
  }))
  expect(is(items)).toBe(true)
  expect(reads).toBeLessThan(10 * items.length)
})
