import { describe, expect, it } from 'vitest'
import { deepFreeze } from '../template/cases.js'
import { engines, errorOf } from '../template/engines.js'

class Account {
  name = 'ann'
  get secret() {
    return 'inherited'
  }
}

const { module, api, evaluator } = engines

describe.each(Object.entries({ module, api, evaluator }))('%s', (_, compile) => {
  const render = (source, data = {}, options) =>
    compile(source, { dialect: 'jinja', ...options })(data)

  it('reaches nothing that a value inherits', () => {
    const values =
      "[{}, [], '', 1, 1.0, ''|safe, account, namespace(), cycler(1), joiner(), f, ''.upper, []|select, loop, range(1), library]"
    const names = ['constructor', '__proto__', 'toString', '__class__', 'secret', 'call', 'type']
    const reads = names.map(
      (name) =>
        `{{ v.${name} }}{{ v['${name}'] }}{{ v|attr('${name}') }}{{ [v]|map(attribute='${name}')|join }}`,
    )
    const source = `{% import 'library' as library %}{% macro f() %}{% endmacro %}{% for _ in [1] %}{% for v in ${values} %}${reads.join('')}.{% endfor %}{% endfor %}{{ constructor }}{{ account.name }}`
    expect(render(source, { account: new Account() }, { templates: { library: '' } })).toBe(
      `${'.'.repeat(16)}ann`,
    )
  })

  it.each([
    "{{ ''.constructor('return 1') }}",
    '{{ [].push(1) }}',
    '{{ {}.toString() }}',
    "{{ '{0.constructor}'.format([]) }}",
    "{{ '%(constructor)s' % {} }}",
    '{{ 1|constructor }}',
    '{{ 1 is toString }}',
    "{{ [1]|map('constructor')|list }}",
  ])('fails on %s', (source) => {
    expect(errorOf(() => render(source)).name).toMatch(/^(?:Render|Compile)Error$/)
  })

  it('takes __proto__ for a key like any other', () => {
    const source =
      "{% set d = {'__proto__': {'a': 1}} %}{% set e = {} %}{% do e.update(d) %}{% set ns = namespace(__proto__=2) %}{{ d.a }}{{ e.a }}{{ e }} {{ dict(__proto__=1) }} {{ ns.__proto__ }}"
    expect(render(source)).toBe("{'__proto__': {'a': 1}} {'__proto__': 1} 2")
  })

  it("changes a copy of the caller's data, and starts each render afresh", () => {
    const data = deepFreeze({ user: { tags: ['a'] } })
    const template = compile(
      "{% set own = [] %}{% do own.append(1) %}{% do user.tags.append('b') %}{% do user.update(n=1) %}{{ user }}{{ own }}",
      { dialect: 'jinja' },
    )
    const expected = "{'tags': ['a', 'b'], 'n': 1}[1]"
    expect([template(data), template(data)]).toEqual([expected, expected])
  })

  it.each([
    '{% set add = tags.append %}{% do add(1) %}',
    "{% do tags|attr('append')(1) %}",
    "{% do tags['append'](1) %}",
  ])('does not change the data through %s', (source) => {
    expect(render(`${source}{{ tags }}`, deepFreeze({ tags: [] }))).toBe('[1]')
  })

  it('changes a copy of a global, which lasts for one render', () => {
    const globals = deepFreeze({ seen: [0] })
    const template = compile('{% do seen.append(1) %}{{ seen }}', { dialect: 'jinja', globals })
    expect([template(), template()]).toEqual(['[0, 1]', '[0, 1]'])
  })

  it('shows a function the changes to a list that it has seen before', () => {
    const source = '{% set a = [1.0] %}{{ show(a) }}{% do a.append(2) %}{{ show(a) }}'
    expect(render(source, {}, { functions: { show: JSON.stringify } })).toBe('[1][1,2]')
  })

  const doubled = (start, step) =>
    `{% set ns = namespace(v=${start}) %}{% for _ in range(64) %}{% set ns.v = ${step} %}{% endfor %}`

  it.each([
    ['output', "{{ 'ab' * 10 ** 12 }}"],
    ['output', "{{ 'a'|center(10 ** 12) }}"],
    ['output', "{{ 'a'.zfill(10 ** 12) }}"],
    ['output', "{{ '\t'.expandtabs(10 ** 12) }}"],
    ['output', "{{ 'a\nb'|indent(10 ** 12) }}"],
    ['output', "{{ '%999999999999d' % 1 }}"],
    ['output', "{{ '{:.999999999999f}'.format(1) }}"],
    ['output', '{{ [1]|tojson(10 ** 12) }}'],
    ['output', doubled("'a'", 'ns.v ~ ns.v')],
    ['output', doubled("'aa'", "ns.v|replace('a', 'aa')")],
    ['output', doubled("'aa'", '[ns.v, ns.v]|join')],
    ['output', doubled("'\\\\'", 'ns.v|tojson')],
    ['output', `${doubled('[]', '[ns.v, ns.v]')}{{ ns.v }}`],
    ['output', `${doubled('[]', '[ns.v, ns.v]')}{{ ns.v|tojson }}`],
    ['range', '{{ range(10 ** 12) }}'],
    ['range', '{{ [1] * 10 ** 12 }}'],
    ['range', '{{ [1]|batch(10 ** 12, 0)|list }}'],
    ['range', '{{ [1]|slice(10 ** 12)|list }}'],
    ['range', doubled('[1]', 'ns.v + ns.v')],
    ['range', '{% set v = [1] %}{% for _ in range(64) %}{% do v.extend(v) %}{% endfor %}'],
    ['integerBits', '{{ 9 ** (9 ** 9) }}'],
    ['integerBits', doubled('3', 'ns.v * ns.v')],
    ['integerBits', '{{ 1|round(-(10 ** 9)) }}'],
    ['depth', '{% macro f() %}{{ f() }}{% endmacro %}{{ f() }}'],
    ['depth', '{% for x in [1] recursive %}{{ loop([1]) }}{% endfor %}'],
    ['depth', '{% set v = [] %}{% do v.append(v) %}{{ v }}'],
  ])('meets limits.%s in %s', (limit, source) => {
    const limits = { output: 1000, range: 1000, depth: 100 }
    const error = errorOf(() => render(source, {}, { limits }))
    expect(error).toMatchObject({ code: 'limit-exceeded', reason: expect.stringContaining(limit) })
  })

  it.each(['text|title', 'text.title()', 'text.swapcase()'])(
    'meets limits.range in %s',
    (value) => {
      const error = errorOf(() =>
        render(`{{ ${value} }}`, { text: 'a b' }, { limits: { range: 2 } }),
      )
      expect(error.reason).toContain('limits.range')
    },
  )

  it.each([
    '{% set ns = namespace(v=()) %}{% for _ in range(50000) %}{% set ns.v = (ns.v,) %}{% endfor %}{{ {ns.v: 1} }}',
    '{% set ns = namespace() %}{% set ns.v = ns %}{{ ns }}',
  ])('reports a value that is too deep for the stack in %s', (source) => {
    expect(errorOf(() => render(source)).code).toBe('limit-exceeded')
  })

  it.each([
    '{% for a in range(999) %}{% for b in range(999) %}{% endfor %}{% endfor %}',
    "{% for a in range(99) %}{% set b = 'a' * 99999 %}{% endfor %}",
    "{{ range(999)|map('center', 99999)|map('length')|sum }}",
  ])('meets limits.steps in %s', (source) => {
    const error = errorOf(() => render(source, {}, { limits: { steps: 100_000 } }))
    expect(error.reason).toContain('limits.steps')
  })
})
