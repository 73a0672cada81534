import fc from 'fast-check'
import * as json from 'precast/json'
import { expect, it } from 'vitest'
import { canonical, fuzz, key, losslessValue, plainValue, valueWithoutNull } from './arbitraries.js'

const { parseJson, stringifyJson } = json
const indent = fc.constantFrom(0, 2, '\t')
const fragment = fc.constantFrom(
  ...'{}[],:"\\/*-+.eE019 \n\t\0\u001b\u009b\u202e\'“u',
  'true',
  'null',
  '"a":',
  '',
)
const edit = fc.tuple(fc.nat(), fc.nat(2), fragment)
const applyEdit = (text, [place, cut, added]) => {
  const at = place % (text.length + 1)
  return text.slice(0, at) + added + text.slice(at + cut)
}
const damagedText = fc
  .tuple(plainValue, indent, fc.array(edit, { maxLength: 2 }))
  .map(([value, space, edits]) => edits.reduce(applyEdit, JSON.stringify(value, null, space)))
const anyText = fc.oneof(damagedText, fc.string({ unit: fragment }))

function expectSame(actual, expected) {
  expect(canonical(actual)).toBe(canonical(expected))
}

function attempt(action) {
  try {
    return { value: action() }
  } catch (error) {
    return { error }
  }
}

function rounded(value) {
  if (typeof value === 'bigint') return Number(value)
  if (typeof value !== 'object' || value === null) return value
  if (Array.isArray(value)) return value.map(rounded)
  return Object.fromEntries(Object.entries(value).map(([name, member]) => [name, rounded(member)]))
}

/** A comment at the end makes `JSON.parse` give up, so the full parser does the work. */
const parseInFull = (text, options) => parseJson(`${text}\n//`, { ...options, comments: true })

it('parseJson agrees with JSON.parse, or gives a positioned error', () => {
  fuzz(anyText, (text) => {
    const native = attempt(() => JSON.parse(text))
    const { value, error } = attempt(() => parseJson(text))
    if (native.error) {
      expect(error).toBeInstanceOf(json.JsonSyntaxError)
      expect(error.offset).toBeLessThanOrEqual(text.length)
      const lines = text.slice(0, error.offset).split('\n')
      expect([error.line, error.column]).toEqual([lines.length, lines.at(-1).length + 1])
      expect(error.message).not.toMatch(/\p{C}/u)
    } else {
      expectSame(rounded(value), native.value)
      expectSame(parseInFull(text), value)
    }
  })
})

it('the fast path loses no number', () => {
  const number = fc.stringMatching(
    /^-?(0|[1-9]\d{0,2}|[1-9]\d{13,18})(\.(\d{1,3}|0{1,20}\d|9{14,20}))?([eE][+-]?\d{1,3})?$/,
  )
  const frame = fc.constantFrom('#', ' # ', '[#]', '[0.5,#,1]', '{"a":\r\n\t#\n}', '["1.5,",#]')
  fuzz(number, frame, fc.boolean(), (literal, around, floats) => {
    const text = around.replace('#', literal)
    expectSame(parseJson(text, { floats }), parseInFull(text, { floats }))
  })
})

it('the fast path misses no repeated key', () => {
  fuzz(fc.array(fc.tuple(key, plainValue)), (members) => {
    const text = `{${members.map((member) => member.map((part) => JSON.stringify(part)).join(' : '))}}`
    let repeats = 0
    parseJson(text, { onDuplicateKey: () => repeats++ })
    expect(repeats).toBe(members.length - new Set(members.map(([name]) => name)).size)
  })
})

it('parseJson reads back what stringifyJson writes', () => {
  fuzz(losslessValue, indent, fc.boolean(), (value, space, sortKeys) => {
    expectSame(
      parseJson(stringifyJson(value, { indent: space, sortKeys }), { floats: true }),
      value,
    )
  })
})

it('stringifyJson lays out text as JSON.stringify does', () => {
  fuzz(plainValue, indent, (value, space) => {
    expect(stringifyJson(value, { indent: space })).toBe(JSON.stringify(value, null, space))
  })
})

it('the locator finds the text of every value', () => {
  fuzz(plainValue, indent, (value, space) => {
    const text = JSON.stringify(value, null, space).replaceAll('\n', '/* "[ */ // {\n')
    const locate = json.createLocator(text)
    for (const pointer of ['', ...Object.keys(json.flatten(value))]) {
      const { start, end } = locate(json.parsePointer(pointer))
      expectSame(parseJson(text.slice(start, end), { comments: true }), json.get(value, pointer))
    }
  })
})

it('the locator stays within faulty text', () => {
  fuzz(anyText, fc.array(key), (text, path) => {
    const { start, end } = json.createLocator(text)(path)
    expect(start >= 0 && start <= end && end <= text.length).toBe(true)
  })
})

it('a pointer is read back as it was written, or gives a positioned error', () => {
  fuzz(fc.string({ unit: fc.constantFrom(...'//~01a#\u001b') }), fc.array(key), (pointer, path) => {
    expect(json.parsePointer(json.formatPointer(path))).toEqual(path)
    const { value, error } = attempt(() => json.parsePointer(pointer))
    if (/^(\/([^/~]|~[01])*)*$/.test(pointer)) {
      expect(json.formatPointer(value)).toBe(pointer)
    } else {
      expect(error.code).toBe('invalid-pointer')
      expect(pointer[0] === '/' ? pointer[error.offset] : error.offset).toBe(
        pointer[0] === '/' ? '~' : 0,
      )
      expect(error.message).not.toMatch(/\p{C}/u)
    }
  })
})

it('unflatten undoes flatten, in any order', () => {
  fuzz(losslessValue, (value) => {
    const flat = json.flatten(value)
    expectSame(json.unflatten(flat), value)
    expectSame(json.unflatten(Object.fromEntries(Object.entries(flat).reverse())), value)
  })
})

/** Unrelated values, and values that are a small edit apart. */
const pair = fc.oneof(
  fc.tuple(plainValue, plainValue),
  fc.tuple(fc.array(fc.nat(2)), fc.array(fc.nat(2))),
  fc.tuple(plainValue, edit).map(([value, change]) => {
    const edited = attempt(() =>
      JSON.parse(applyEdit(JSON.stringify(value), change).replace(/-0/g, '0')),
    )
    return [JSON.parse(JSON.stringify(value).replace(/-0/g, '0')), edited.value ?? null]
  }),
)

it('applyPatch(a, diff(a, b)) is b, and changes neither', () => {
  fuzz(pair, ([a, b]) => {
    const before = canonical([a, b])
    const patch = json.diff(a, b)
    expectSame(json.applyPatch(a, patch), b)
    expect(canonical([a, b])).toBe(before)
    expect(patch.length === 0).toBe(canonical(a) === canonical(b))
    expect(json.equal(a, b)).toBe(canonical(a) === canonical(b))
  })
})

it('mergePatch(a, diffMergePatch(a, b)) is b', () => {
  fuzz(plainValue, valueWithoutNull, (a, b) =>
    expectSame(json.mergePatch(a, json.diffMergePatch(a, b)), b),
  )
})
