import { execFileSync } from 'node:child_process'
import { JsonSyntaxError, parseJson } from 'precast/json'
import { afterEach, describe, expect, it, vi } from 'vitest'
import { thrownBy } from './arbitraries.js'

describe('numbers', () => {
  it.each([
    ['9007199254740991', 9007199254740991],
    ['9007199254740992', 9007199254740992n],
    ['-9007199254740993', -9007199254740993n],
    ['{"a" :\n 18446744073709551615 }', { a: 18446744073709551615n }],
    ['[1,18446744073709551615]', [1, 18446744073709551615n]],
    ['9007199254740993.0', 9007199254740992],
    ['1e20', 1e20],
    ['-0', -0],
    ['1e999', Number.POSITIVE_INFINITY],
  ])('reads %j', (text, value) => expect(parseJson(text)).toStrictEqual(value))

  it.each(['3.0', '1e3', '-0.0', '1e300', '1.5E+1', '10e-1', '1e-999', '0.99999999999999999999'])(
    'boxes %s',
    (text) => {
      expect(parseJson(text, { floats: true })).toStrictEqual(new Number(text))
      expect(parseJson(`[0.5,${text}]`, { floats: true })).toStrictEqual([0.5, new Number(text)])
    },
  )

  it('boxes nothing else', () => {
    expect(parseJson('[3,3.5,1e-1,-0,1.0]', { floats: true })).toStrictEqual([
      3,
      3.5,
      0.1,
      -0,
      new Number(1),
    ])
  })

  it('limits the digits of an integer', () => {
    expect(parseJson('9'.repeat(10_000))).toBe(10n ** 10_000n - 1n)
    expect(thrownBy(() => parseJson(`[${'9'.repeat(5e6)}]`))).toMatchObject({
      code: 'integer-too-long',
      column: 2,
    })
    expect(parseJson('9'.repeat(10_001), { maxIntegerDigits: 10_001 })).toBe(10n ** 10_001n - 1n)
  })
})

describe('reading', () => {
  afterEach(() => vi.restoreAllMocks())

  it('drops a byte-order mark', () => {
    expect(parseJson('\ufeff[1]')).toEqual([1])
    expect(parseJson('\ufeff12345678901234567890')).toBe(12345678901234567890n)
  })

  it('allows comments and trailing commas when asked', () => {
    const text = '// a\r{/**/"a"/* , */:/*/*/[1,/**/],"b":"/* c */",// d\n}//'
    expect(parseJson(text, { comments: true })).toEqual({ a: [1], b: '/* c */' })
    for (const bad of ['[,]', '{,}', '[1,,]', '1/', '/**/']) {
      expect(() => parseJson(bad, { comments: true })).toThrow(JsonSyntaxError)
    }
    expect(thrownBy(() => parseJson('[1 /* a', { comments: true }))).toMatchObject({
      code: 'unclosed-comment',
      column: 4,
    })
  })

  it('keeps __proto__ as an own key', () => {
    const value = parseJson('{"__proto__":{"a":1},}', { comments: true })
    expect(Object.keys(value)).toEqual(['__proto__'])
    expect(Object.getPrototypeOf(value)).toBe(Object.prototype)
  })

  it('reports each repeated key', () => {
    const onDuplicateKey = vi.fn()
    expect(parseJson('{"a":1,"b":{"a":2},"\\u0061":3,"a":4}', { onDuplicateKey })).toEqual({
      a: 4,
      b: { a: 2 },
    })
    expect(onDuplicateKey.mock.calls.flat()).toEqual(['a', 19, 'a', 30])
  })

  it('reads any depth', () => {
    let value = parseJson(`${'['.repeat(2e5)}1.0${']'.repeat(2e5)}`, { floats: true })
    let depth = 0
    for (; Array.isArray(value); value = value[0]) depth++
    expect(depth).toBe(2e5)
  })

  it('refuses two million unclosed arrays within a heap of 128 MB', () => {
    const script = `import { parseJson } from 'precast/json'
      try { parseJson('['.repeat(2e6)) } catch ({ code }) { console.log(code) }`
    const args = ['--max-old-space-size=128', '--input-type=module', '--eval', script]
    expect(
      execFileSync(process.execPath, args, { cwd: import.meta.dirname, encoding: 'utf8' }),
    ).toBe('unexpected-end\n')
  })

  it('leaves ordinary text to JSON.parse, whatever its strings hold', () => {
    const spy = vi.spyOn(JSON, 'parse')
    const text =
      '{"id":"12345678901234567890","v":"1.0.0","sha":"3e51","q":"\\":","n":[2.5,0.30000000000000004]}'
    const value = parseJson(text, { floats: true, comments: true, onDuplicateKey() {} })
    expect(value).toBe(spy.mock.results[0].value)
  })
})

describe('errors', () => {
  it.each([
    ['', 'empty', 1, 1, 'empty'],
    ['\ufeff \n', 'empty', 2, 1, 'empty'],
    ["{'a': 1}", 'single-quotes', 1, 2, 'single quotes'],
    ['\ufeff[“a”]', 'smart-quotes', 1, 2, 'smart quotes'],
    ['{\r\n  // a\r\n}', 'comment', 2, 3, 'a comment'],
    ['[1,\r2,\n]', 'trailing-comma', 2, 2, 'trailing comma'],
    ['[NaN]', 'non-finite-number', 1, 2, 'NaN'],
    ['-Infinity', 'non-finite-number', 1, 1, '-Infinity'],
    ['{name: 1}', 'unquoted-key', 1, 2, 'name without double quotes'],
    ['[01]', 'invalid-number', 1, 2, 'number 01'],
    ['[1.]', 'invalid-number', 1, 2, 'number 1.'],
    ['[True]', 'unexpected-token', 1, 2, "found 'True'"],
    ['[1 2]', 'unexpected-token', 1, 4, "expected ',' or ']'"],
    ['{"a" 1}', 'unexpected-token', 1, 6, "expected ':'"],
    ['{}\n{}', 'unexpected-token', 2, 1, 'expected the end'],
    ['[\u001b]', 'unexpected-token', 1, 2, '\\u{1b}'],
    ['[\u00a0]', 'unexpected-token', 1, 2, '\\u{a0}'],
    ['{"a":', 'unexpected-end', 1, 6, 'end of the text'],
    ['["a', 'unclosed-string', 1, 2, 'closing'],
    ['["a\n"]', 'unclosed-string', 1, 2, 'not closed'],
    ['"a\tb"', 'control-character', 1, 3, 'escaped'],
    ['"C:\\users"', 'invalid-escape', 1, 4, 'backslash'],
  ])('names the fault in %j', (text, code, line, column, words) => {
    const error = thrownBy(() => parseJson(text))
    expect(error).toBeInstanceOf(SyntaxError)
    expect(error).toMatchObject({
      code,
      line,
      column,
      message: `${error.reason} at line ${line}, column ${column}`,
    })
    expect(error.reason).toContain(words)
  })

  it('refuses what is not text', () => expect(() => parseJson({})).toThrow('as a string'))
})
