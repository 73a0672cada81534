import { describe, expect, it } from 'vitest'
import { errorOf } from '../template/engines.js'
import { nunjucksEngines } from './cases.js'

class Account {
  name = 'Ada'
  get secret() {
    return 'secret'
  }
  close() {}
}

const data = () => ({
  text: 'abc',
  list: [2, 1],
  object: { list: [1] },
  account: new Account(),
  day: new Date(0),
  given: function given() {},
})

const HOLDERS =
  `text list object account day given range (1) r/a/ m cycler(1) cycler(1).next joiner()
  (text|safe) library loop`.split(/\s+/)
const HIDDEN = ['constructor', '__proto__', 'prototype', 'call', 'toString', 'secret']

/** `twice` is a list that holds 2^40 numbers, if each of its references is followed. */
const HUGE =
  '{% set twice = [1] %}{% for i in range(40) %}{% set twice = [twice, twice] %}{% endfor %}'

describe.each(nunjucksEngines)('%s', (_, compile) => {
  const render = (source, options) =>
    compile(source, { templates: { library: '' }, ...options })(data())

  it('reaches no prototype and no constructor', () => {
    const reads = HOLDERS.flatMap((holder) => [
      ...HIDDEN.map((name) => `${holder}.${name}`),
      `${holder}[key]`,
      `${holder}[[key]]`,
      `[${holder}] | join("", key)`,
      `[${holder}] | selectattr(key) | first`,
    ])
    const source = `{% macro m() %}{% endmacro %}{% import "library" as library -%}
      {% for key in ${JSON.stringify(HIDDEN)} %}${reads.map((read) => `{{ ${read} }}`).join('')}{% endfor -%}
      {{ constructor }}{{ __proto__ }}{{ process }}{{ globalThis }}{{ account.name }}`
    expect(render(source)).toBe('Ada')
  })

  it.each([
    'range.constructor("return 1")',
    'text.constructor()',
    'given.call()',
    'account.close()',
    'day.setTime(1)',
    'list["pu" + "sh"](1)',
    'object.__defineGetter__("a", given)',
  ])('cannot call %s', (call) => {
    expect(errorOf(() => render(`{{ ${call} }}`)).code).toBe('unknown-function')
  })

  it("does not print a function's source", () => {
    expect(render('{{ given }} {{ [given] }} {{ given | string }}')).not.toContain('given')
  })

  it('treats __proto__ as an ordinary key', () => {
    const source =
      '{{ {"__proto__": {a: 1} }.a }}{{ [{k: "__proto__"}] | groupby("k") | dump | safe }}'
    expect(render(source)).toBe('{"__proto__":[{"k":"__proto__"}]}')
  })

  it('changes no global, and no list inside a Map or a Set', () => {
    const lists = [[0], [1], [2]]
    const source = `{{ seen.push(3) }}{{ seen }} {{ map.get("k").push(4) }}
      {%- for list in set %} {{ list.push(5) }}{% endfor %}`
    const given = { map: new Map([['k', lists[1]]]), set: new Set([lists[2]]) }
    expect(compile(source, { globals: { seen: lists[0] } })(given)).toBe('20,3 2 2')
    expect(lists).toEqual([[0], [1], [2]])
  })

  it("leaves the caller's data as it was", () => {
    const given = data()
    const source = `{{ list.push(3) }} {{ list.sort() }} {{ list.reverse() }} {{ list.shift() }}
      {{- object.list.splice(0, 1, 7) }} {{ object.list.fill(0) }} {{ list }}`
    expect(compile(source)(given)).toBe('3 1,2,3 3,2,1 31 0 2,1')
    expect([given.list, given.object]).toEqual([[2, 1], { list: [1] }])
  })

  it.each([
    '{{ range(1000000000) }}',
    '{{ range("0.", 1) }}',
    '{{ text | center(1000000000) }}',
    '{{ "a\\nb" | indent(1000000000) }}',
    '{{ list | batch(1000000000, 1) }}',
    '{{ list | slice(1000000000) }}',
    '{{ text.repeat(1000000000) }}',
    '{{ text.padStart(1000000000) }}',
    '{% set s = "a".repeat(50000) %}{{ s | replace("a", s) }}',
    '{% set s = "a".repeat(50000) %}{{ s.replace(r/a/g, s) }}',
    '{% set s = "a".repeat(50000) %}{{ s.replaceAll("a", "$`") }}',
    '{% for x in {length: 1000000000} %}{% endfor %}',
    '{% set s = text %}{% for i in range(40) %}{% set s = s ~ s %}{% endfor %}{{ s | length }}',
    '{% set s = list %}{% for i in range(40) %}{% set s = s.concat(s) %}{% endfor %}{{ s[0] }}',
    `${HUGE}{{ twice }}`,
    `${HUGE}{{ twice | dump }}`,
    `${HUGE}{{ twice.flat(50) }}`,
    `${HUGE}{{ twice == "a" }}`,
    `${HUGE}{{ text.indexOf(twice) }}`,
    `${HUGE}{{ list.indexOf(1, twice) }}`,
    `${HUGE}{{ text.localeCompare(twice) }}`,
    '{% macro m() %}{{ m() }}{% endmacro %}{{ m() }}',
  ])('meets a limit in %s', (source) => {
    const limits = { output: 100_000, range: 100_000 }
    expect(errorOf(() => render(source, { limits })).code).toBe('limit-exceeded')
  })

  it('counts steps', () => {
    const source = '{% for a in range(999) %}{% for b in range(999) %}{% endfor %}{% endfor %}'
    expect(errorOf(() => render(source, { limits: { steps: 9999 } })).code).toBe('limit-exceeded')
  })
})
