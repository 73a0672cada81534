import { describeCases, describeExpressions, fault } from './cases.js'

const missing = (name) => fault('missing-variable', { reason: `variable '${name}' not found` })

describeExpressions('names', [
  ['user.roles.1', 'dev'],
  ['orders/0.lines/1', '2'],
  ['x-y', '1'],
  ['größe', '42'],
  ['@a ~ $b ~ _c', '123', { data: { '@a': 1, $b: 2, _c: 3 } }],
  ['last(orders).id', 'B'],
  ['first(orders).lines.1', '2'],
  ['count-1', missing('count-1')],
  ['user/email', missing('user/email')],
  ['nums.01', missing('nums.01')],
  ['nums.3', missing('nums.3')],
  ['nothing.a', missing('nothing.a')],
  ['a', missing('a'), { data: { a: undefined } }],
  ['a', missing('a'), { data: null }],
  ['first(orders).sum', fault('missing-member')],
])

describeExpressions('subscripts', [
  ['nums[0] ~ nums[-1] ~ nums[count - 2]', '20105'],
  ['stock["pe" + "ns"]', '4'],
  ['orders[0].lines[-2]', '1'],
  ['(nums | sort)[0]', '5'],
  ['nums[3]', fault('missing-member')],
  ['nums[-4]', fault('missing-member')],
  ['nums["0"]', fault('wrong-type')],
  ['name[0]', fault('wrong-type')],
  ['default(absent[0].a[1], "none")', 'none'],
])

describeExpressions('literals and printing', [
  ["'a \"b\" \\'c\\''", 'a "b" \'c\''],
  ['"\\t\\\\\\/\\u00e9\\ud83d\\ude00"', '\t\\/é😀'],
  ['[count, name ~ "!", [], {},]', '[3,"Ada!",[],{}]'],
  ['{"b": whole, "a": [nothing], "b": price}', '{"a":[null],"b":4.5}'],
  ['stock', '{"Clips":9,"ink":0,"pens":4}'],
  ['stock', '{"pens":4,"ink":0,"Clips":9}', { keyOrder: 'insertion' }],
  ['{"😀": 1, "\uffee": 2}', '{"\uffee":2,"😀":1}'],
  ['null', ''],
  [
    '[whole, 2e2, 0.001, 0.000012, 2e15, -0.0, huge]',
    '[2.0,200.0,0.001,1.2e-05,2e+15,-0.0,12345678901234567890]',
  ],
  ['a', '[2,0,null,null,{}]', { data: { a: [2.0, -0, Number.NaN, undefined, { b: undefined }] } }],
  ['007', fault('invalid-literal')],
  ['1.', fault('invalid-literal')],
  ['1e999', fault('invalid-literal')],
  ['"\\x41"', fault('invalid-literal')],
])

describeExpressions('arithmetic', [
  ['[count + 1, count + whole, price + price, count - 5, count * whole]', '[4,5.0,9.0,-2,6.0]'],
  ['[9 / 3, count / 2, -9 % 4, 9.9 % 4.9]', '[3.0,1.5,-1,1]'],
  ['[count ^ 2, whole ^ 3, 2 ^ -2, 2 ^ 2 ^ 3, 9 ^ 1.9]', '[9,8.0,0.25,256,9]'],
  ['[2 + 3 * 4 ^ 2, 20 - 5 - 5, (2 + 3) * 4, -count, - -price, -(zero)]', '[50,10,20,-3,4.5,0]'],
  [
    '[huge + 1, huge - huge, huge % 1000, 2 ^ 70]',
    '[12345678901234567891,0,890,1180591620717411303424]',
  ],
  ['[9007199254740991 + 2, 94906267 * 94906267]', '[9007199254740993,9007199515875289]'],
  ['name + "!"', 'Ada!'],
  ['name ~ 1 + 2 ~ nothing ~ [whole]', 'Ada3[2.0]'],
  ['name + 1', fault('wrong-type')],
  ['1 + name', fault('wrong-type')],
  ['yes * 2', fault('wrong-type')],
  ['-name', fault('wrong-type')],
  ['1 / zero', fault('division-by-zero')],
  ['1 % 0.5', fault('division-by-zero')],
])

describeExpressions('comparison', [
  [
    '[whole == 2, count != 3.0, "3" == count, yes == 1, nothing == null]',
    '[true,false,false,false,true]',
  ],
  ['[user == {"roles": ["admin", "dev"], "id": 7.0}, nums == [20, 5]]', '[true,false]'],
  [
    '[1 < 2, 2 <= 2, 2 > 2, 2 >= 3, huge < huge + 1, "a" < "B"]',
    '[true,true,false,false,true,false]',
  ],
  ['sort(["", [], {}, 0, false, null])', '[null,false,0,{},[],""]'],
  [
    '[5 in nums, 5.0 in nums, 6 not in nums, "ink" in stock, 9 in stock]',
    '[true,true,true,false,true]',
  ],
  ['["A" in name, "Ada" in name, null in nothing]', '[false,true,false]'],
])

describeExpressions('logic', [
  [
    '[not blank, not zero, not 0.0, not empty, not {}, not nothing, not [0]]',
    '[false,true,true,true,true,true,false]',
  ],
  ['[name and count, zero or nothing, zero and absent, yes or absent]', '[true,false,false,true]'],
  ['yes or yes and false', 'false'],
  ['not count == 4', 'false'],
  ['"a" if zero else "b" if yes else absent', 'b'],
  ['"a" if zero', ''],
  ['[nothing is defined, user.email is defined, nums[9] is not defined]', '[true,false,true]'],
])

describeExpressions('pipes', [
  ['nums | sort | reverse | join("<")', '20<10<5'],
  ['"x" + name | upper', 'xADA'],
  ['orders | first.id', fault('unknown-function')],
  ['orders | first().id', 'A'],
  ['-count | abs', '3'],
])

const day = (date) => new Date(Date.UTC(2024, 0, date))

describeExpressions(
  'dates',
  [
    ['a ~ " " ~ [a]', '2024-01-01T00:00:00.000Z ["2024-01-01T00:00:00.000Z"]'],
    ['"set" if a else "unset"', 'set'],
    ['[a == b, a == c, a < b, max([a, b, c]) == b, a == {}]', '[false,true,true,true,false]'],
  ].map((each) => [...each, { data: { a: day(1), b: day(2), c: day(1) } }]),
)

describeCases(
  'missing: "empty"',
  [
    ['[{{ a.b }}{{ nums[7] }}{{ first(empty) }}{{ upper(a) }}]', '[]'],
    [
      '{% if a %}x{% else %}y{% endif %}{% for x in a %}x{% endfor %}{% for k, v in a %}x{% else %}z{% endfor %}',
      'yz',
    ],
    [
      '{{ a + 1 }} {{ a + "s" }} {{ a * 2 }} {{ length(a) }} {{ default(a, "d") }} {{ a is defined }}',
      '1 s 0 0 d false',
    ],
    ['{{ 1 / 0 }}', fault('division-by-zero')],
  ],
  { missing: 'empty' },
)

describeCases(
  'missing: "keep"',
  [
    [
      '{{a.b}} {{ upper( a ) }} {{ name ~ a }} {{ name }}',
      '{{a.b}} {{ upper( a ) }} {{ name ~ a }} Ada',
    ],
    ['{{ default(a, 1) }}{{ nothing }}{% if a %}x{% endif %}', '1'],
    ['a', fault('invalid-option'), { missing: 'ignore' }],
  ],
  { missing: 'keep' },
)
