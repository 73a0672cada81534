import { describeLikeNunjucks, FAILS } from './cases.js'

/** One template that prints each of the expressions, which are separated by two spaces or a line. */
const printing = (text) =>
  text
    .trim()
    .split(/\s{2,}/)
    .map((each) => `{{ ${each} }}`)
    .join('|')

const failing = (...sources) => sources.map((source) => [source, FAILS])

describeLikeNunjucks('values and operators', [
  printing('absent  nil  yes  nums  user  text  1.0  1 / 0  [1, [2, none]]  (1, 2)  {a: 1}.a'),
  printing('1 + "2"  "3" * "4"  -7 % 3  -7 // 2  2 ** 3 ** 2  nums + 1  absent + 1  nil ~ absent'),
  printing('1 == "1"  1 === "1"  nil == absent  [] == ""  nums == nums  (b | e) == (b | e)'),
  printing('not 1 == 2  not a in nums  3 > 2 > 1  2 * 5 % 3  1 ~ 2 + 3  1 + 2 ~ 3  7 / 2 // 2'),
  printing('empty or "x"  zero and "x"  none_ and "full"  "a" if nil  a == 1 is truthy'),
  printing('"wo" in b  2 in nums  "name" in user  "z" not in words  not a is string'),
  printing('b[0]  b.length  nums[-1]  nums["1"]  user[2]  absent.a.b  (b | safe).length'),
  printing("\"a\\n\\t\\q\\\\\"  'it\\'s'  r/a+/g  True  None  1."),
  ['{{ text }}{{ text | e }}{{ nums }}', { autoescape: false }],
  ...failing('{{ 1 in nil }}', '{{ absent() }}', '{{ a.b() }}', '{{ nums[0:1] }}', '{{ {1: 2} }}'),
])

describeLikeNunjucks('filters, tests and globals', [
  printing(`text | capitalize  text | title  text | upper  text | lower  text | trim  b | center(20)
    b | center(21)  text | indent  text | indent(2, true)  text | indent(1, first=true)
    text | nl2br  text | striptags  text | striptags(true)  text | truncate(9)  text | urlencode
    text | truncate(9, true, "")  text | urlize  text | urlize(5, true)  text | wordcount
    empty | wordcount  user | urlencode  pairs | urlencode  nil | upper  a | string`),
  printing(`b | safe | trim  b | safe | upper  b | safe | indent  b | safe | replace("T", "<")
    b | e | e  b | e | forceescape  (b | safe) ~ "<"  b | safe | length  b | safe | dump
    b | safe | list | dump  [b | safe] | join`),
  printing(`b | replace("o", 0)  b | replace("o", "", 1)  b | replace("", ".")  112 | replace(1, 3)
    b | replace(r/[wo]/g, "($&)")  nums | replace(1, 2)`),
  printing(`nums | sort  words | sort  words | sort(true, true)  nums | reverse  b | reverse
    people | sort(attribute="name") | join(",", "name")  people | sum("age", 1)  nums | first
    nums | last  nums | batch(2, "-") | dump  range(7) | slice(3, "-") | dump  user | length
    people | groupby("age") | dump(1)  user | dictsort | dump  user | list | dump  b | list
    range(5) | select("odd")  range(5) | reject("divisibleby", 3)  [0, 1] | select
    people | selectattr("on") | length  people | rejectattr("on") | length  [4] | random`),
  printing(`n | abs  n | round  2.345 | round(2, "floor")  "3.7x" | int  "x" | int(4)  b | float(1)
    "ff" | int(base=16)  nil | default(1)  absent | d(1)  zero | default(1, true)`),
  printing(`nil is none  nil is null  absent is defined  -1 is odd  4 is divisibleby(2)  b is lower
    nums is iterable  user is mapping  (b | safe) is mapping  (b | safe) is escaped  1 is lt(2)
    range is callable  a is sameas(1)  zero is falsy  a is not number  "A" is upper`),
  '{{ range(3) }} {{ range(1, 8, 3) }} {{ range(3, 0, -1) }} {{ range("2") }} {{ range(0.5, 2) }}',
  '{% set c = cycler(1, 2) %}{{ c.current }}{{ c.next() }}{{ c.next() }}{{ c.next() }}' +
    '{{ c.reset() }}{{ c.next() }}{% set j = joiner("-") %}{{ j() }}a{{ j() }}b',
  ...failing('{{ absent | trim }}', '{{ a | upper }}', '{{ b | join }}', '{{ a | nothing }}'),
])

describeLikeNunjucks('methods', [
  printing(`b.toUpperCase()  b.split(" ")  b.slice(-5)  b.indexOf("w")  b.padEnd(15, ".")
    b.replace(r/o/g, "0")  b.replaceAll("o", "$&$&")  b.match(r/w(.)/)[1]  r/^T/.test(b)
    (b | safe).startsWith("T")  n.toFixed(2)  (255).toString(16)  user.hasOwnProperty("age")
    nums.concat(4, [5]).join("-")  nums.includes(2)  pairs.flat()  "ab".repeat(2)`),
  '{% set xs = [] %}{% for x in nums %}{% set xs = (xs.push(x * 5), xs) %}{% endfor %}' +
    '{{ xs.sort() }} {{ xs.pop() }} {{ nums.unshift(0) }} {{ nums }}',
  [
    printing('day.getUTCFullYear()  day.toISOString()  day - day  map.get("k")  map.size  url'),
    {
      data: () => ({ day: new Date(0), map: new Map([['k', 1]]), url: new URL('a:b') }),
    },
  ],
  [
    printing('user.greet("Hi")  show(1, k=2)  nums.map(double)  nothing() | d("none")'),
    {
      data: () => ({
        nums: [1, 2],
        user: {
          name: 'Ada',
          greet(word) {
            return `${word} ${this.name}`
          },
        },
        show: (...values) => JSON.stringify(values),
        double: (x) => x * 2,
        nothing() {},
      }),
    },
  ],
])

describeLikeNunjucks('statements', [
  '{% if none_ %}a{% elseif 1 %}b{% endif %}{% if empty %}a{% elif zero %}b{% else %}c{% endif %}',
  '{% for x in nums %}{{ loop.index }}{{ loop.revindex0 }}{{ loop | dump }}{% endfor %}{{ x }}',
  '{% for k, v in user %}{{ k }}={{ v }};{% endfor %}{% for k in user %}?{% else %}none{% endfor %}',
  '{% for k, v in pairs %}{{ k }}{{ v }}{% endfor %}{% for c in "ab" %}{{ c }}.{% endfor %}',
  '{% set s = 0 %}{% for x in nums %}{% set s = s + x %}{% set t = x %}{% endfor %}{{ s }}{{ t }}',
  '{% set x, y = 1 %}{{ x }}{{ y }}{% set z %}<{{ b }}>{% endset %}{{ z }}{{ z | safe }}',
  '{% set z -%} \n a {%- endset -%} [{{ z }}]',
  '{% filter upper %}<a>{{ b }}{% endfilter %}{% filter replace("a", "b") %}aa{% endfilter %}',
  '{% switch a %}{% case 0 %}z{% case 1 %}{% case 2 %}low{% default %}high{% endswitch %}',
  '{% switch a %}{% case 1 %}\n{%- default %}d{% endswitch %}',
  [
    '{% switch a %}{% case 1 -%}\n  {%- default %}d{% endswitch %}',
    { trimBlocks: true, lstripBlocks: true },
  ],
  '{% macro m(x, y=2) %}<{{ x }}{{ y }}{{ a }}>{% endmacro %}{{ m() }}{{ m(y=1, x=3) }}{{ m(1, 2, 3) }}',
  '{% macro m() %}[{{ caller(1) }}]{% endmacro %}{% call(x) m() %}<{{ x }}{{ a }}>{% endcall %}',
  '{% macro f(n) %}{{ n }}{{ f(n - 1) if n }}{% endmacro %}{{ f(3) }}',
  '{% raw %}{{ a }}{% raw %}{% endraw %}{% endraw %}{% verbatim %}{% if %}{% endverbatim %}\n',
  ' a \n {%- if a -%} \n b \n {{- a -}} \n {#- c -#} \n {% endif %}\n',
  ['  {% if a %}\r\n  {# c #}\n  x {% endif %}\n\n', { trimBlocks: true, lstripBlocks: true }],
  ...failing('{% if a %}', '{% set user.name = 1 %}', '{% break %}', '{% with %}{% endwith %}'),
])

const templates = {
  base: '{{ title }}[{% block a %}A{% block b %}<B>{% endblock %}{% endblock %}]',
  middle: '{% extends "base" %}{% block b %}m{{ super() }}{% endblock %}',
  shows: '{% block a %}{{ a }}{% endblock %}',
  part: '({{ x }}{{ a }}{% set x = 0 %})',
  'forms/all': '{% set size = 3 %}{% macro field(x) %}{{ x }}{{ a }}{{ size }}{% endmacro %}',
}

describeLikeNunjucks(
  'other templates',
  [
    '{% extends "middle" %}{% set title = "T" %}lost{% block b %}c{{ super() }}{% endblock %}',
    '{% for x in nums %}{% include "part" %}{{ x }}{% endfor %}{% include "no" ignore missing %}',
    '{% for x, y in pairs %}{% include "part" %}{% endfor %}{% for x, y in user %}{% include "part" %}{% endfor %}',
    '{% extends "shows" %}{% block a %}{% set a = 2 %}{{ super() }}{{ a }}{% endblock %}',
    '{% set size = 1 %}{% import "forms/all" as forms with context %}{{ size }}',
    '{% import "forms/all" as forms %}{{ forms.field(1) }}{{ forms.size }}',
    '{% from "forms/all" import field as f, size with context %}{{ f(1) }}{{ size }}',
    '{% include "pa" + "rt" %}{% set name = "base" %}{% include name %}',
    '{% extends "base" if a else "middle" %}{% block a %}x{% endblock %}',
  ].map((source) => [source, { templates }]),
)

describeLikeNunjucks('functions', [
  [
    printing('a | show(2, k=3)  show(b)  a is big  9 is big  b | upper  absent | show'),
    {
      functions: {
        show: (...values) => JSON.stringify(values),
        big: (value) => value > 5,
        upper: () => 'mine',
      },
    },
  ],
])

describeLikeNunjucks('markup that passes through a function', [
  [
    `{% macro m() %}<b>{% endmacro %}{{ m() | same }} {{ m() | shout }} {{ m() | kind }}
    {{ ({html: m(), text: b} | withId(1)).html }} {{ ([[m()]] | same)[0][0] }}`,
    {
      functions: {
        same: (value) => value,
        shout: (text) => text.toUpperCase(),
        kind: (value) => `${typeof value} ${value.length}`,
        withId: (object, id) => ({ ...object, id }),
      },
    },
  ],
])

describeLikeNunjucks('a method as a test of type', [
  `{% for v in [b, b | safe, nums, a, user, {join: 0}, nil, absent] %}
  {{- "s" if v.split }}{{ "l" if v.join }}{{ "n" if v.toFixed is defined }},{% endfor %}`,
])
