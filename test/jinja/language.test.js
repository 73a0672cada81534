import { compileTemplate } from 'precast'
import { afterEach, describe, expect, it, vi } from 'vitest'
import { engines, errorOf } from '../template/engines.js'
import { CASES } from './cases.js'
import { DATA } from './random.js'
import { resultOf } from './support.js'

describe.each(Object.entries(CASES))('%s', (_, cases) => {
  it.each(cases)('%s', (source, output) => {
    for (const [name, compile] of Object.entries(engines))
      expect(
        resultOf(compile, { source, data: DATA, options: { dialect: 'jinja' } }),
        name,
      ).toEqual(
        output === undefined ? { error: expect.any(String), code: expect.any(String) } : { output },
      )
  })
})

describe('jinja', () => {
  const render = (source, data = {}, options) =>
    compileTemplate(source, { dialect: 'jinja', ...options })(data)

  it('takes a property that is undefined as absent', () => {
    const data = { m: { a: 1, b: undefined } }
    expect(render("{{ 'b' in m }} {{ m }} {{ m|tojson }}", data)).toBe('False {\'a\': 1} {"a": 1}')
  })

  it('prints a date as JSON does', () => {
    expect(render('{{ at }}', { at: new Date(0) })).toBe('1970-01-01T00:00:00.000Z')
  })

  it.each([
    '{{ lipsum() }}',
    "{{ [1]|map('string') }}",
    '{{ {}.items }}',
    "{{ 'a'.encode() }}",
    '{{ (0 - 8) ** 0.5 }}',
    "{{ '&bigstar;'|striptags }}",
  ])('refuses %s, whose output could differ', (source) => {
    expect(errorOf(() => render(source)).message).toMatch(/not supported/)
  })
})

describe('huggingface', () => {
  const render = (source, data = {}) => compileTemplate(source, { dialect: 'huggingface' })(data)
  afterEach(() => vi.useRealTimers())

  it('trims blocks, and prints the body of the generation tag', () => {
    expect(render('  {% generation %}\na\n  {% endgeneration %}\nb\n')).toBe('a\nb')
  })

  it('writes JSON as json.dumps does', () => {
    const data = { v: { b: ['<é>', 1.5], a: {} } }
    expect(render('{{ v|tojson }}', data)).toBe('{"b": ["<é>", 1.5], "a": {}}')
    expect(render("{{ v|tojson(true, separators=(',', ':'), sort_keys=true) }}", data)).toBe(
      '{"a":{},"b":["<\\u00e9>",1.5]}',
    )
    expect(render('{{ v|tojson(indent=2) }}', data)).toBe(JSON.stringify(data.v, null, 2))
  })

  it('throws the message of raise_exception', () => {
    const error = errorOf(() => render("\n{{ raise_exception('No ' ~ 1) }}"))
    expect(error).toMatchObject({ code: 'raised', reason: 'No 1', line: 2 })
  })

  it('formats the local time', () => {
    vi.setSystemTime(new Date(2027, 0, 3, 15, 4, 5))
    expect(render("{{ strftime_now('%d %b %Y|%A %B %-d|%F %T|%I%p|%j %U %W %G-%V|%%') }}")).toBe(
      '03 Jan 2027|Sunday January 3|2027-01-03 15:04:05|03PM|003 01 00 2026-53|%',
    )
  })

  it('calls the functions that it is given, and none in the data', () => {
    const options = { dialect: 'huggingface', functions: { strftime_now: () => 'today' } }
    for (const compile of Object.values(engines)) {
      expect(compile("{{ strftime_now('%d') }} {{ 1|strftime_now }}", options)({})).toBe(
        'today today',
      )
      for (const call of ['f()', 'o.f()']) {
        const error = errorOf(() => compile(`{{ ${call} }}`, options)({ f: Date, o: { f: Date } }))
        expect(error.reason).toContain("'functions'")
      }
    }
  })

  it('refuses to change a list or a dict', () => {
    for (const call of ['[].append(1)', '[1].pop()', '{}.update(a=1)'])
      expect(errorOf(() => render(`{{ ${call} }}`)).code).toBe('unsafe-method')
    expect(render("{{ [].append is defined }} {{ {'pop': 1}['pop'] }}")).toBe('False 1')
    expect(errorOf(() => render('{{ range(100001)|length }}')).code).toBe('limit-exceeded')
  })
})
