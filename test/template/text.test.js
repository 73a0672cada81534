import { describeCases, fault } from './cases.js'

describeCases('text and comments', [
  ['', ''],
  ['one\r\ntwo\rthree\n', 'one\r\ntwo\rthree\n'],
  ['\ufeffa\ufeff', 'a\ufeff'],
  ['} }} %} #} { {', '} }} %} #} { {'],
  ['a{# {{ x }} \n {% if #}b', 'ab'],
  ['{#raw#}{{ count }}', '3'],
  ['{{ "%} }} #}" }}', '%} }} #}'],
  ['{{count}}}', '3}'],
  ['{{\u00a0name\n\t}}', 'Ada'],
  [
    '{{ {"a": {"b": 1}} }}',
    fault('unexpected-token', { hint: 'put a space between braces that do not close the tag' }),
  ],
])

describeCases('raw', [
  ['{% raw %}{{ a }}{# b #}{% endif %}{% endraw %}{{ count }}', '{{ a }}{# b #}{% endif %}3'],
  ['{% raw -%}  {{  \n  {%- endraw %}', '{{  \n'],
  ['## raw\n## if\n{{\n## endraw\n{{ count }}', '## if\n{{\n3'],
  ['{% raw %}{% endraw %}', ''],
  ['{% raw %}{{ a }}', fault('unclosed')],
])

describeCases('line statements', [
  ['## for n in nums\n- {{ n }}\n## endfor\n', '- 20\n- 5\n- 10\n'],
  ['## if yes\r\nin\r\n## endif', 'in\r\n'],
  [' ## if\na ## if', ' ## if\na ## if'],
  ['## Title\n', '## Title\n', { lineStatement: false }],
  ['% set a = 1\n## {{ a }}', '## 1', { lineStatement: '%' }],
])

describeCases('white space control', [
  ['a\n \t{{- name }}', 'a\nAda'],
  ['a \t{{- name }}', 'a \tAda'],
  ['{{ count }} {{- count }}', '33'],
  ['{{ name -}} \r\n\n\t!', 'Ada!'],
  ['{% if yes -%}\n\n  a\n  {%- endif %}', 'a\n'],
  ['  {#- note -#} \r\n\r\nb', '\r\nb'],
  ['{{-1}} {{ -1 }}', '1 -1'],
  ['{% if yes %} \t\n\na{% endif %}\r\n{{ count }}\n{# c #}\rb', '\na3\nb', { trimBlocks: true }],
  [
    '  {% if yes %}\n  {{ count }}\n  {# c #}\n  {%+ endif %}',
    '\n  3\n\n  ',
    { lstripBlocks: true },
  ],
])

describeCases('other delimiters', [
  [
    '<%= name %><% if yes %>{{ a }}<% endif %><%# c %>',
    'Ada{{ a }}',
    { expression: ['<%=', '%>'], statement: ['<%', '%>'], comment: ['<%#', '%>'] },
  ],
  [
    '\\VAR{ name -}  \\BLOCK{ raw }\\VAR{ a }\\BLOCK{ endraw }',
    'Ada\\VAR{ a }',
    { expression: ['\\VAR{', '}'], statement: ['\\BLOCK{', '}'] },
  ],
  ['$ name $', 'Ada', { expression: ['$', '$'] }],
  ['a', fault('invalid-option'), { expression: ['', '}}'] }],
  ['b', fault('invalid-option'), { comment: '{#' }],
  ['c', fault('invalid-option'), { lineStatement: true }],
])

describeCases(
  'the dialect inja1',
  [
    [
      '{% for n in nums %}{{ index }}{{ index1 }}{{ is_first }}{{ is_last }} {% endfor %}',
      '01truefalse 12falsefalse 23falsetrue ',
    ],
    ['{% for index in nums %}{{ index }}{{ loop/index }} {% endfor %}', '200 51 102 '],
    ['{{ index }}', 'data', { data: { index: 'data' } }],
    [
      '{% for n in nums %}{% include "row" %}{% endfor %}',
      '123',
      { templates: { row: '{{ index1 }}' } },
    ],
    ['{% for n in nums %}{{ index }}{% endfor %}', fault('missing-variable'), { dialect: 'inja' }],
  ],
  { dialect: 'inja1' },
)

describeCases(
  'the dialect sydonia',
  [
    ['{% If zero Or Not yes %}a{% Else If 5 In nums And yes %}b{% Else %}c{% EndIf %}', 'b'],
    [
      '{% For O In orders %}{% For L In O.lines %}{{ Loop.Parent.Index }}{{ Loop.Index1 }}{{ Loop.IsFirst }}{{ Loop.IsLast }} {% EndFor %}{% EndFor %}',
      '01truefalse 02falsetrue ',
    ],
    [
      '## Set Total=Max(nums)\n{{ Total }} {{ DivisibleBy(Total, 4) }} {{ Default(No, Exists("name")) }}',
      '20 true true',
    ],
    [
      '{% Extends "base" %}{% Block B %}{{ Super() }}!{% EndBlock %}',
      'Ada!',
      {
        templates: { base: '{% Block B %}{% Include "name" %}{% EndBlock %}', name: '{{ name }}' },
      },
    ],
    ['{{ Double(2) }}', '4', { functions: { Double: (n) => n * 2 } }],
    ['{% If yes %}{% EndIf %}', fault('unknown-statement'), { dialect: 'inja' }],
    ['a', fault('invalid-option'), { dialect: 'twig' }],
  ],
  { dialect: 'sydonia' },
)
