import { compileTemplate } from 'precast'
import { expect, it } from 'vitest'
import { describeCases, describeEngines, describeExpressions, fault, shop } from './cases.js'
import { errorOf } from './engines.js'

describeExpressions('functions of strings', [
  ['upper("straße") ~ lower("ÀB") ~ capitalize("élAN x") ~ capitalize("")', 'STRASSEàbÉlan x'],
  ['[length("a😀"), length(stock), length(nothing), length(price)]', '[2,3,0,1]'],
  ['replace("a-b-c", "-", "$1") ~ replace("ab", "", "x")', 'a$1b$1cab'],
  ['[contains("abc", "bc"), contains("abc", "B"), contains("", "")]', '[true,false,true]'],
  ['trim(" \\t a b\\n")', 'a b'],
  [
    '[split("a,,b", ","), split(" a  b "), split("a😀", ""), split("")]',
    '[["a","","b"],["a","b"],["a","😀"],[]]',
  ],
  ['split("some rather long words")', '["some","rather","long","words"]', { limits: { range: 4 } }],
  ['split("a,b,c", ",")', fault('limit-exceeded'), { limits: { range: 2 } }],
  [
    '[substr("a😀bc", 1, 2), substr("abc", -2), substr("abc", 9), substr("abc", -9, 1)]',
    '["😀b","bc","","a"]',
  ],
  [
    '[pad(-5, 4), pad("a", 3), pad("a", -3), pad(5, 3, "*"), pad("long", 2)]',
    '["-005","  a","a  ","**5","long"]',
  ],
  ['[indent("a\\n\\nb"), indent("a\\nb", "> ", true)]', '["a\\n\\n    b","> a\\n> b"]'],
  ['reverse("a😀b") ~ string(whole) ~ string(nothing)', 'b😀a2.0'],
  ['upper(count)', fault('wrong-type', { reason: 'expected a string, found a number' })],
])

const PEOPLE = `[{"n": "b", "a": {"y": 2}, "on": true}, {"n": "B", "a": {"y": 1}, "on": false},
  {"n": "a", "a": {"y": 2}}, {"n": "c"}]`

describeCases('functions on arrays of objects', [
  ...[
    ['sort(people, "n")', 'Babc'],
    ['sort(people, "a.y")', 'cBba'],
    ['sort(people, "a.y", true)', 'baBc'],
    ['people | filter("on")', 'b'],
    ['filter(people, "a.y", 2.0)', 'ba'],
    ['filter(people, "on", null)', 'ac'],
    ['filter(people, "constructor")', ''],
    ['[find(people, "a.y", 2), find(people, "on")]', 'bb'],
    ['[default(find(people, "n", "z"), {"n": "-"})]', '-'],
    ['[default(find(absent, "n", "z"), {"n": "-"})]', '-'],
    ['[find(people, "n", "z")]', fault('missing-member')],
    ['filter(tag, "n")', fault('wrong-type')],
  ].map(([list, expected]) => [
    `{% set people = ${PEOPLE} %}{% for p in ${list} %}{{ p.n }}{% endfor %}`,
    expected,
  ]),
  [
    '{{ sort([2, 1]) }}{{ sort([], "n") }}{{ find(1) }}{{ contains(1) }}{{ filter(1) }}',
    '[1,2]sfcF',
    { functions: { sort: () => 's', find: () => 'f', contains: () => 'c', filter: () => 'F' } },
  ],
])

it('checks the field of sort, filter and find against the schema', () => {
  const item = { type: 'object', properties: { name: { type: 'string' } } }
  const items = { ...item, additionalProperties: false }
  const schema = { properties: { people: { type: 'array', items } }, required: ['people'] }
  for (const name of ['sort', 'filter', 'find']) {
    const compile = (field) => compileTemplate(`{{ ${name}(people, "${field}") }}`, { schema })
    expect(compile('name')({ people: [{ name: 'a' }] })).toContain('{"name":"a"}')
    expect(compile('name').warnings).toEqual([])
    expect(compile('nmae').warnings).toMatchObject([{ code: 'unknown-variable' }])
  }
})

describeExpressions('functions that quote', [
  [
    'tojson({"a": [1, {}, []], "b,": "[x]: \\"{\\\\"}, 2)',
    JSON.stringify({ a: [1, {}, []], 'b,': '[x]: "{\\' }, null, 2),
  ],
  ['tojson([1], 0) ~ tojson(whole, 2)', '[1]2.0'],
  ['tojson([[1]], 1000000000)', fault('limit-exceeded')],
  ['escape(tag)', '&lt;i a=&apos;1&apos;&gt;&amp;&quot;'],
  ['escape_html(tag)', "&lt;i a='1'&gt;&amp;&quot;"],
  ['tojson([tag, whole, nothing])', '["\\u003ci a=\\u00271\\u0027\\u003e\\u0026\\"",2.0,null]'],
  ['urlencode("é /?*~\\ud800")', '%C3%A9%20%2F%3F%2A~%EF%BF%BD'],
  [
    'quote_sql(["it\'s", whole, false, null, huge])',
    "'it''s', 2.0, FALSE, NULL, 12345678901234567890",
  ],
  ['quote_sql(stock)', fault('wrong-type')],
  ['quote_sql([nums])', fault('wrong-type')],
  ['cpp_name("ns::Vec<T>") ~ " " ~ cpp_name("3d/mesh.hpp")', 'ns__Vec_T_ 3d_mesh_hpp'],
])

describeExpressions('functions of numbers', [
  [
    '[round(0.5, 0), round(-1.5, 0), round(price), round(1.25, 1), round(count, 2), round(149, -1)]',
    '[1,-2,5,1.3,3.0,150.0]',
  ],
  [
    '[int("12 monkeys"), int(-price), int("123456789012345678901"), float("1e2"), float(count)]',
    '[12,-4,123456789012345678901,100.0,3.0]',
  ],
  [
    '[odd(count), even(count), even(huge), divisibleBy(9, count), divisibleBy(9, 0)]',
    '[true,false,true,true,false]',
  ],
  [
    '[abs(-2), abs(-2.0), abs(-huge), sum(nums), sum([1, 1.0]), sum(empty)]',
    '[2,2.0,12345678901234567890,35,2.0,0]',
  ],
  [
    '[range(2), range(2, 4), range(5, 0, -2), range(-1), range(3, 1)]',
    '[[0,1],[2,3],[5,3,1],[],[]]',
  ],
  ['range(1, 5, 0)', fault('invalid-number')],
  ['int("many")', fault('invalid-number')],
  ['sum(["1"])', fault('wrong-type')],
])

describeExpressions('functions of arrays and objects', [
  ['[first(nums), last(nums), min(nums), max(nums), first(stock), max(stock)]', '[20,10,5,20,9,9]'],
  ['[sort(nums), reverse(nums), nums]', '[[5,10,20],[10,5,20],[20,5,10]]'],
  ['join([name, whole, nothing, [1]], ";")', 'Ada;2.0;null;[1]'],
  ['[keys(stock), values(stock)]', '[["Clips","ink","pens"],[9,0,4]]'],
  ['[keys(stock), values(stock)]', '[["pens","ink","Clips"],[4,0,9]]', { keyOrder: 'insertion' }],
  ['[at(nums, 1), at(stock, "ink")]', '[5,0]'],
  ['at(nums, -1)', fault('missing-member')],
  ['last(empty)', fault('missing-member')],
  ['min(empty)', fault('missing-member')],
  ['keys(nums)', fault('wrong-type')],
])

const kinds = (test) =>
  `[${['yes', 'count', 'huge', 'whole', 'name', 'nums', 'stock', 'nothing'].map((name) => `1 if ${test}(${name}) else 0`)}] | join("")`

describeExpressions('functions that test', [
  [kinds('isBoolean'), '10000000'],
  [kinds('isInteger'), '01100000'],
  [kinds('isFloat'), '00010000'],
  [kinds('isNumber'), '01110000'],
  [kinds('isString'), '00001000'],
  [kinds('isArray'), '00000100'],
  [kinds('isObject'), '00000010'],
  ['[default(absent, 1), default(nothing, 1), default(name, 1 / 0)]', '[1,null,"Ada"]'],
  ['default(upper(absent), 1)', fault('missing-variable')],
  ['[exists("user.roles.1"), exists("nothing"), exists("user.roles.2")]', '[true,true,false]'],
  [
    '[existsIn(stock, "ink"), existsIn(user, "roles.0"), existsIn(name, "0")]',
    '[true,false,false]',
  ],
  [
    '[truthy(blank), truthy("FALSE"), truthy("0"), truthy(empty), truthy(stock, "ink"), truthy(user, "roles.0"), truthy(user, "a.b")]',
    '[false,false,true,false,false,true,false]',
  ],
])

const mine = (...values) => `mine${values.length}`

describeExpressions(
  "users' functions",
  [
    ['[f(), f, f(1, 2, 3), 1 | f, 1 | f(2)]', '["mine0","mine0","mine3","mine1","mine2"]'],
    ['name', 'Ada'],
    [
      '[upper("a"), upper("a", "b"), range(1), range(1, 2), trim(" ")]',
      '["A","mine2",[0],"mine2","mine1"]',
    ],
    ['fs.stem(1)', 'mine1'],
    ['[quiet()] ~ quiet()', '[null]'],
    [
      'types(whole, huge, [whole], {"a": safe("")})',
      'number bigint number string',
      { autoescape: true },
    ],
    ['f(a=1)', fault('wrong-arguments')],
    ['lower()', fault('wrong-arguments', { reason: "'lower' takes 1 argument, found 0" })],
  ],
  {
    functions: {
      f: mine,
      name: mine,
      upper: mine,
      range: mine,
      trim: mine,
      'fs.stem': mine,
      quiet() {},
      types: (a, b, [c], { a: d }) => [a, b, c, d].map((value) => typeof value).join(' '),
    },
  },
)

describeEngines("users' functions", (compile) => {
  it("read the render's data and context, also from includes and macros", () => {
    const functions = {
      link(path) {
        return `${this.context.origin}/${this.data.name}/${path}`
      },
    }
    const templates = { part: '{% macro m() %}{{ link("b") }}{% endmacro %}{{ lower(m()) }}' }
    const render = compile('{{ link("a") }} {% include "part" %}', { functions, templates })
    expect(render(shop, { origin: 'one' })).toBe('one/Ada/a one/ada/b')
    expect(render(shop, { origin: 'two' })).toBe('two/Ada/a two/ada/b')
  })

  it('run once each, in the order of the text', () => {
    let count = 0
    const source =
      '{{ n() }}{% set a = n() %}{{ [n(), a, n] }}{{ default(n(), n()) }}{% if false and n() %}{% endif %}'
    expect(compile(source, { functions: { n: () => ++count } })()).toBe('1[3,2,4]5')
  })

  it('may render the same template again', () => {
    const render = compile('{% set a = n %}{{ again(n) }}{{ a }}', {
      functions: { again: (n) => (n ? render({ n: n - 1 }) : '') },
    })
    expect(render({ n: 2 })).toBe('012')
  })

  it('may not give a promise', () => {
    const { reason } = errorOf(() =>
      compile('{{ late() }}', { functions: { late: async () => 1 } })(),
    )
    expect(reason).toBe("'late' failed: it must give its result at once, not a promise")
  })

  it.each([new RangeError('out of ink\nsecond line'), 'out of ink', Object.create(null)])(
    'fail with a place and a cause',
    (thrown) => {
      const functions = {
        print() {
          throw thrown
        },
      }
      const error = errorOf(() => compile('\n {{ print() }}', { functions })())
      expect(error).toMatchObject({
        name: 'RenderError',
        code: 'function-failed',
        line: 2,
        column: 5,
      })
      expect(error.reason).toMatch(/^'print' failed: (out of ink|an object)$/)
      expect(error.cause).toBe(thrown)
    },
  )
})
