import { describeCases, fault } from './cases.js'

const ladder = Array.from(
  { length: 40 },
  (_, i) => `{% elif n == ${i} %}${i}{% if n == 10 %}{% break %}{% endif %}`,
).join('')

describeCases('if', [
  ['{% if zero %}a{% else if empty %}b{% elif blank %}c{% else %}d{% endif %}', 'c'],
  ['{% if false %}{{ absent }}{% elif nothing %}b{% endif %}', ''],
  ['{% if zero %}a{% elif true %}b{% elif absent %}c{% endif %}', 'b'],
  [
    `{% for n in [39, 50, 10, 1] %}{% if zero %}${ladder}{% else %}-{% endif %},{% endfor %}`,
    '39,-,10',
  ],
])

describeCases('for', [
  [
    '{% for n in nums %}{{ loop.index1 }}={{ n }}{{ "." if loop.is_last else "," }}{% endfor %}',
    '1=20,2=5,3=10.',
  ],
  [
    '{% for k, v in stock %}{{ loop.is_first }}{{ k }}{{ v }} {% endfor %}',
    'trueClips9 falseink0 falsepens4 ',
  ],
  ['{% for k, v in stock %}{{ k }} {% endfor %}', 'pens ink Clips ', { keyOrder: 'insertion' }],
  [
    '{% for a in [0] %}{% for b in [0, 0] %}{{ loop.parent.is_last }}{{ loop.index }}{% endfor %}{% endfor %}',
    'true0true1',
  ],
  [
    '{% for a in [0] %}{% set l = loop %}{% endfor %}{{ l }}',
    '{"index":0,"index1":1,"is_first":true,"is_last":true}',
  ],
  [
    '{% for o in orders %}{% for l in o.lines %}{{ l }}{% else %}none{{ loop.index }}{% endfor %};{% endfor %}',
    '12;none1;',
  ],
  ['{% for name in nums %}{% endfor %}{{ name }} {{ loop is defined }}', 'Ada false'],
  ['{% for user in orders %}{{ user.id }}{{ user.roles.0 }}{% endfor %}', 'AadminBadmin'],
  [
    '{% for x in a %}[{{ x }}]{% endfor %}',
    '[][]',
    { data: { a: [undefined, null], x: 'hidden' } },
  ],
  ['{% set a = [1, 2] %}{% for x in a %}{% set a.- = x %}{% endfor %}{{ a }}', '[1,2,1,2]'],
  [
    '{% for n in stock %}{% endfor %}',
    fault('wrong-type', { reason: 'expected an array, found an object' }),
  ],
  ['{% for k, v in nums %}{% endfor %}', fault('wrong-type')],
  ['{% for n in nums if n %}{% endfor %}', fault('unexpected-token')],
])

describeCases('break and continue', [
  ['{% for n in nums %}{% if n == 5 %}{% continue %}{% endif %}{{ n }};{% endfor %}', '20;10;'],
  [
    '{% for a in nums %}{% for b in nums %}{{ b }}{% break %}x{% else %}y{% endfor %};{% endfor %}',
    '20;20;20;',
  ],
  [
    '{% for o in orders %}{% for l in o.lines %}{% else %}{% break %}{% endfor %}{{ o.id }}{% endfor %}',
    'A',
  ],
  ['{% break %}', fault('misplaced-statement')],
  ['{% for n in empty %}{% else %}{% continue %}{% endfor %}', fault('misplaced-statement')],
  [
    '{% for n in nums %}{% set a %}{% break %}{% endset %}{% endfor %}',
    fault('misplaced-statement'),
  ],
])

describeCases('set', [
  ['{{ name }}{% if yes %}{% set name = "Bo" %}{% endif %}{{ name }}', 'AdaBo'],
  [
    '{% set total = 0 %}{% for n in nums %}{% set total = total + n %}{% endfor %}{{ total }}',
    '35',
  ],
  ['{% set name = null %}[{{ name }}]{{ exists("name") }}', '[]true'],
  ['{% set user.id = 8 %}{{ user.id }} {{ user.roles.0 }} {{ user }}', '8 admin {"id":8}'],
  [
    '{% set a = user %}{% set b = a %}{% set b.roles.0 = "x" %}{{ a.roles }}{{ b.roles }}',
    '["admin","dev"]["x","dev"]',
  ],
  ['{% set a.b.2 = 1 %}{{ a }}', '{"b":[null,null,1]}'],
  ['{% for n in nums %}{% set n = 0 %}{{ n }}{% endfor %}{{ n is defined }}', '000false'],
  ['{% set a = 1 %}{% set a.b = 2 %}', fault('wrong-type')],
  [
    '{% set a.b %}{% for n in nums %}{{ n }}{% set seen = n %}{% endfor %}{% endset %}{{ a }}{{ seen }}',
    '{"b":"20510"}10',
  ],
])

describeCases('filter', [
  ['{% filter replace("A", "i") | upper %}{{ name }}!{% endfilter %}', 'IDA!'],
  ['{% filter length %}{% filter trim %} ab {% endfilter %}c{% endfilter %}', '3'],
  [
    '{% macro box(body, edge="|") %}{{ edge ~ body ~ edge }}{% endmacro %}{% filter box(edge="*") %}a{% endfilter %}',
    '*a*',
  ],
])

const greet = '{% macro greet(who, word="Hi", all=word ~ " " ~ who) %}{{ all }}{% endmacro %}'

describeCases(
  'macros',
  [
    [
      `${greet}{{ greet("A") }},{{ greet("A", "Yo") }},{{ greet(word=null, who=1) }},{{ name | greet }}`,
      'Hi A,Yo A, 1,Hi Ada',
    ],
    ['{{ m() | length }}{% macro m() %}abc{% endmacro m %}', '3'],
    [
      '{% macro m() %}{{ name }}{{ a is defined }}{% set b = 1 %}{% endmacro %}{% set a = 1 %}{{ m() }}{{ b is defined }}',
      'Adafalsefalse',
    ],
    [
      '{% macro a(n) %}a{{ b(n - 1) if n }}{% endmacro %}{% macro b(n) %}b{{ a(n) }}{% endmacro %}{{ a(2) }}',
      'ababa',
    ],
    ['{% macro m(v) %}{% include "v" %}{% endmacro %}{{ m(1) }}{{ m(2) }}', '12'],
    ['{% macro upper(a) %}mine{% endmacro %}{{ upper(1) }}', 'mine'],
    [
      '{% import "lib" as l %}{% from "lib" import greet as g, twice %}{{ l.greet(1) }},{{ g(2) }},{{ twice(3) }}',
      'Hi 1,Hi 2,Hi 3Hi 3',
    ],
    [
      `${greet}{{ greet() }}`,
      fault('wrong-arguments', { reason: "'greet' needs the argument 'who'" }),
    ],
    [`${greet}{{ greet(1, 2, 3, 4) }}`, fault('wrong-arguments')],
    [
      `${greet}{{ greet(1, who=2) }}`,
      fault('wrong-arguments', { reason: "'greet' is given 'who' twice" }),
    ],
    [`${greet}{{ greet(1, wrod=2) }}`, fault('wrong-arguments', { hint: "did you mean 'word'?" })],
    [greet + greet, fault('duplicate-definition')],
    ['{% from "lib" import gret %}', fault('unknown-macro', { hint: "did you mean 'greet'?" })],
    ['{% import "absent" as a %}', fault('template-not-found')],
    ['{% macro unused() %}{{ typo(1) }}{% endmacro %}', fault('unknown-function')],
  ],
  {
    templates: {
      v: '{{ v }}',
      lib: `not printed${greet}{% macro twice(a) %}{{ greet(a) }}{{ greet(a) }}{% endmacro %}`,
    },
  },
)

describeCases(
  'include',
  [
    ['{% for n in nums %}{% include "outer" %}{% endfor %}', '0:20 1:5 2:10 '],
    ['{% set a.b = 1 %}{% include "changes" %}{{ a }}', '{"b":2}{"b":1}'],
    ['{% for n in [7] %}{% include "loops" %}{% endfor %}', '00 01 '],
    [
      '{% set node = {"id": 1, "below": [{"id": 2, "below": []}, {"id": 3, "below": []}]} %}{% include "tree" %}',
      '(1(2)(3))',
    ],
    ['{% include "parts/a" %}', 'b'],
    ['a{% include "absent" %}{% extends "absent" %}b', 'ab', { ignoreMissingIncludes: true }],
    [
      '{% include "outre" %}',
      fault('template-not-found', { column: 12, hint: "did you mean 'outer'?" }),
    ],
    ['{% include %}', fault('unexpected-token')],
  ],
  {
    templates: {
      outer: '{% include "inner" %} ',
      inner: '\ufeff{{ loop.index }}:{{ n }}',
      changes: '{% set a.b = 2 %}{{ a }}',
      loops: '{% for m in [1, 2] %}{{ loop.parent.index }}{{ loop.index }} {% endfor %}',
      tree: '({{ node.id }}{% for node in node.below %}{% include "tree" %}{% endfor %})',
      'parts/a': '{% include "b" %}',
      'parts/b': 'b',
    },
  },
)

describeCases(
  'extends',
  [
    ['{% extends "page" %}', '[T|(I)]'],
    [
      '{% extends "page" %}lost{% block inner %}i{% endblock inner %}{% block unused %}u{% endblock %}',
      '[T|(i)]',
    ],
    [
      '{% extends "section" %}{% block title %}{{ super() }},{{ super(2) }},{{ lower(super()) }}{% endblock %}',
      '[ST,T,st|(I)]',
    ],
    ['{% extends "section" %}{% block inner %}{{ super() }}!{% endblock %}', '[ST|(I!)]'],
    [
      'first{% set t = "set" %}{% extends "page" %}{% block title %}{{ t }}{% endblock %}',
      'first[set|(I)]',
    ],
    [
      '{% extends "list" %}{% block row %}{{ loop.index }}={{ n }} {% endblock %}',
      '0=20 1=5 2=10 ',
    ],
    ['{% if zero %}{% extends "page" %}{% endif %}{% block title %}alone{% endblock %}', 'alone'],
    ['{% for n in nums %}{{ n }}{% extends "page" %}{% endfor %}lost', '20[T|(I)]'],
    [
      '{% include "section" %}{% include "page" %}{% block title %}!{% endblock %}',
      '[ST|(I)][T|(I)]!',
    ],
    [
      '{% extends "page" %}{% macro m() %}M{% endmacro %}{% block title %}{{ m() }}{% endblock %}',
      '[M|(I)]',
    ],
    ['{% extends "page" %}{% block title %}{{ super(2) }}{% endblock %}', fault('no-parent-block')],
    [
      '{% if zero %}{% extends "page" %}{% endif %}{% block title %}{{ super() }}{% endblock %}',
      fault('no-parent-block', { name: 'RenderError' }),
    ],
    ['{% extends "circle" %}', fault('inheritance-loop')],
    ['{% block a %}{% extends "page" %}{% endblock %}', fault('misplaced-statement')],
    ['{% block a %}{% endblock b %}', fault('unexpected-token')],
  ],
  {
    templates: {
      page: '[{% block title %}T{% endblock %}|{% block body %}({% block inner %}I{% endblock %}){% endblock %}]',
      section: '{% extends "page" %}{% block title %}S{{ super() }}{% endblock %}',
      list: '{% for n in nums %}{% block row %}{% endblock %}{% endfor %}',
      circle: '{% extends "circle" %}',
    },
  },
)
