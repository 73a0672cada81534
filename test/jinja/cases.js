// Templates on the data of random.js, each with the output of Jinja2 3.1.6. A template without an
// output is an error.

export const CASES = {
  'collections that change': [
    ["{% for k in d %}{% do d.update({k ~ 'x': 1}) %}{% endfor %}"],
    ['{% for k, v in d|items %}{% do d.pop(k) %}{% endfor %}'],
    ['{% for k in d %}{% do d.update(z=1) %}{% break %}{% endfor %}{{ d|length }}', '6'],
    ['{% for v in d.values() %}{% do d.update(a=5) %}{{ v }}{% endfor %}', '1ten[1]5x'],
    ['{% set k = d.keys() %}{{ k|length }}{% do d.update(z=1) %}{{ k|last }}', '5z'],
    [
      "{% set a = [] %}{% for x in ns1|reject('in', a) %}{% do a.append(x) %}{% endfor %}{{ a }}",
      '[3, 1, 2]',
    ],
    [
      '{% set a = [2] %}{% for x in a if x %}{% do a.append(x - 1) %}{% endfor %}{{ a }}',
      '[2, 1, 0]',
    ],
    ['{% set g = ns1|select %}{% for x in g %}{% break %}{% endfor %}{{ g|list }}', '[1, 2, 1]'],
  ],
  'undefined keyword arguments': [
    ['{{ s.rsplit(maxsplit=nothing) }}'],
    ['{{ s.split(sep=nothing) }}'],
  ],
  values: [
    [
      "{{ none }} {{ true }} {{ [1, 'a', none, 2.0, (1,), ()] }} {{ nothing }}|{{ [nothing] }}",
      "None True [1, 'a', None, 2.0, (1,), ()] |[Undefined]",
    ],
    [
      "{{ {'b': 1, '10': 2, '2': 3, 1: 4, 1.0: 5, (1, 'a'): nothing} }}",
      "{'b': 1, '10': 2, '2': 3, 1: 5, (1, 'a'): Undefined}",
    ],
    [
      "{{ [\"it's\", 'a\"b\\'', '\\n\\x00\\u00a0é😀\\u200b'] }}",
      "[\"it's\", 'a\"b\\'', '\\n\\x00\\xa0é😀\\u200b']",
    ],
    [
      '{{ 1e15 }} {{ 1e16 }} {{ 0.0001 }} {{ 0.00001 }} {{ -0.0 }} {{ whole }} {{ 6 / 2 }}',
      '1000000000000000.0 1e+16 0.0001 1e-05 -0.0 4.0 3.0',
    ],
    [
      '{{ m // 2 }} {{ m % 2 }} {{ n % -2 }} {{ f // 1 }} {{ -f % 2 }} {{ 2 ** -1 }} {{ yes + yes }}',
      '-2 1 -1 2.0 1.5 0.5 2',
    ],
    [
      '{{ big * big }} {{ big // -7 }} {{ big / 7 }} {{ 2 ** 64 }} {{ 1.1 ** 10 }}',
      '152415787532388367501905199875019052100 -1763668414462081128 1.763668414462081e+18 18446744073709551616 2.5937424601000023',
    ],
    [
      "{{ 1 == 1.0 == true }} {{ [1] == (1,) }} {{ [1, 2] < [1, 3] }} {{ '\\uffff' < '😀' }} {{ 1 < n < 5 }}",
      'True False True True False',
    ],
    [
      '{{ wide|length }} {{ wide[1] }} {{ wide[-1] }} {{ wide[::-1] }} {{ s[2:-2:3] }} {{ ns1[9] }}',
      '7 😀 Σ Σ\u00a0ǆ ß😀é l,i r ',
    ],
    [
      '{{ range(10)[2:8:2] }} {{ range(3)|list }} {{ d.keys() }} {{ people[0].home.items() }}',
      "range(2, 8, 2) [0, 1, 2] dict_keys(['b', '10', '2', 'a', 'items']) dict_items([('city', 'Oslo')])",
    ],
    [
      "{{ d|list }} {{ d['items'] }} {{ d.items is callable }} {{ people[0]['keys'] is defined }}",
      "['b', '10', '2', 'a', 'items'] x True True",
    ],
    [
      "{{ nothing or 'a' }} {{ empty or 0 or [] }} {{ s and n }} {{ 'a' if no }}|{{ not {} }}",
      'a [] 7 |True',
    ],
    [
      "{% set kept = ns1|select('odd') %}{{ kept|first }} {{ kept|list }} {{ kept|list }} {{ not kept }}",
      '3 [1, 1] [] False',
    ],
    [
      "{{ nothing|default(nothing)|default('c') }} {{ empty|default('a', true) }} {{ nil|default('a') }}",
      'c a None',
    ],
    ['{{ nothing.a }}'],
    ['{{ s|trim(nothing) }}'],
    ['{{ s.strip(nothing) }}'],
    ['{{ ns1|sort(nothing) }}'],
    ['{{ d in d.keys() }}'],
    ['{{ n + s }}'],
    ['{{ n / zero }}'],
    ['{{ n < s }}'],
    ['{{ ns1|select|length }}'],
    ['{{ {[]: 1} }}'],
  ],
  formatting: [
    [
      "{{ '%s %r %5.1f|%-4d|%#x %e %c %%' % (s, s, f, n, 255, f, 233) }} {{ '%(b)03d' % d }}",
      "Hello, wide World 'Hello, wide World'   2.5|7   |0xff 2.500000e+00 é % 001",
    ],
    [
      "{{ '%.0f %.0f %.2f %g %g' % (0.5, 1.5, 2.675, 1e5, 1e6) }} {{ '%s'|format(ns1) }}",
      '0 2 2.67 100000 1e+06 [3, 1, 2, 1]',
    ],
    [
      "{{ '{:>6,}|{:*^7}|{!r}|{:+.1%}|{:#06b}|{:.3}'.format(1234, 'a', 'a', 0.125, 5, 100.0) }}",
      " 1,234|***a***|'a'|+12.5%|0b0101|1e+02",
    ],
    [
      "{{ '{0[home][city]} {k:{w}}|{{}}'.format(people[0], k=1, w=3) }} {{ '{b}'.format_map(d) }}",
      'Oslo   1|{} 1',
    ],
    ["{{ '%s %s' % n }}"],
    ["{{ '{} {}'.format(1) }}"],
  ],
  markup: [
    [
      "{{ html|e }} {{ html|e|e }} {{ '<'|safe|forceescape }} {{ ['<'|safe] }}",
      "&lt;a href=&#39;x&#39;&gt;T &amp;amp; &#34;J&#34;&lt;/a&gt; &lt;a href=&#39;x&#39;&gt;T &amp;amp; &#34;J&#34;&lt;/a&gt; &lt; [Markup('<')]",
    ],
    [
      "{% autoescape true %}{{ '<b>'|safe + s ~ html }} {{ ['<', '<'|safe]|join('&') }}{% endautoescape %}",
      '<b>Hello, wide World&lt;a href=&#39;x&#39;&gt;T &amp;amp; &#34;J&#34;&lt;/a&gt; &lt;&amp;<',
    ],
    [
      "{% autoescape true %}{{ '<%s>'|safe % '&' }} {{ html|replace('T', '<i>'|safe) }}{% endautoescape %}",
      '<&amp;> &lt;a href=&#39;x&#39;&gt;<i> &amp;amp; &#34;J&#34;&lt;/a&gt;',
    ],
    [
      "{{ html|striptags }} {{ 'a<!-- <b> -->&eacute;&#x41;&copy2'|striptags }} {{ ('&lt;'|safe).unescape() }}",
      'T & "J" aéA©2 <',
    ],
    [
      "{{ {'id': html, 'a': none, 'b': 1}|xmlattr }} {{ d|tojson }} {{ [html, wide]|tojson(1) }}",
      ' id="&lt;a href=&#39;x&#39;&gt;T &amp;amp; &#34;J&#34;&lt;/a&gt;" b="1" {"10": "ten", "2": [1], "a": null, "b": 1, "items": "x"} [\n "\\u003ca href=\\u0027x\\u0027\\u003eT \\u0026amp; \\"J\\"\\u003c/a\\u003e",\n "\\u00e9\\ud83d\\ude00\\u00df \\u01c6\\u00a0\\u03a3"\n]',
    ],
    [
      "{{ url|urlize }} {{ 'tel:1 http://example.com/long'|urlize(12, true, extra_schemes=['tel:']) }}",
      '(see <a href="https://www.example.com/a" rel="noopener">www.example.com/a</a>), <a href="mailto:me@example.org">me@example.org</a>. <a href="tel:1" rel="nofollow noopener">tel:1</a> <a href="http://example.com/long" rel="nofollow noopener">http://examp...</a>',
    ],
    [
      "{{ 'a b/é&'|urlencode }} {{ {'a b': 'c/d', 'e': 1}|urlencode }}",
      'a%20b/%C3%A9%26 a+b=c%2Fd&e=1',
    ],
    ["{{ {'a b': 1}|xmlattr }}"],
  ],
  filters: [
    ["{{ 'abc'|wordwrap(2, nothing) }}{{ {'a': 1}|xmlattr(nothing) }}", 'abca="1"'],
    [
      "{{ s|upper }} {{ s|lower }} {{ \"it's a-b\"|title }} {{ 'ßA'|capitalize }} [{{ 'ab'|center(5) }}]",
      "HELLO, WIDE WORLD hello, wide world It's A-B Ssa [  ab ]",
    ],
    [
      "[{{ '\\x1c a\\ufeff'|trim }}] {{ 'xxaxy'|trim('xy') }} {{ s|replace('l', 'L', 2) }} {{ s|wordcount }}",
      '[a\ufeff] a HeLLo, wide World 3',
    ],
    [
      "{{ lines|indent(2) }}|{{ 'a\\n\\nb'|indent('>', true, true) }}",
      '  one two\n\n  three-four\n  \tfive |>a\n>\n>b',
    ],
    [
      "{{ s|truncate(11, leeway=0) }} {{ s|truncate(8, true, '…', 0) }} {{ s|truncate(15) }}",
      'Hello,... Hello, … Hello, wide World',
    ],
    [
      "{{ 'a well-known extraordinarily long line'|wordwrap(9, wrapstring='|') }}",
      'a well-|known ext|raordinar|ily long|line',
    ],
    [
      "{{ digits|int }} {{ '1.9'|int }} {{ 'x'|int(-1) }} {{ '0xff'|int(base=16) }} {{ '1_0e1'|float }} {{ nil|float }}",
      '42 1 -1 255 100.0 0.0',
    ],
    [
      "{{ f|round }} {{ 2.675|round(2) }} {{ 1250|round(-2) }} {{ f|round(0, 'ceil') }} {{ m|abs }}",
      '2.0 2.67 1200 3.0 3',
    ],
    [
      '{{ 1|filesizeformat }} {{ 999|filesizeformat }} {{ 1500000|filesizeformat }} {{ 2048|filesizeformat(true) }}',
      '1 Byte 999 Bytes 1.5 MB 2.0 KiB',
    ],
    [
      '{{ words|sort }} {{ words|sort(true, true) }} {{ words|unique|list }} {{ words|min }} {{ words|max }}',
      "['A', 'a', 'b', 'c'] ['c', 'b', 'a', 'A'] ['b', 'A', 'c'] A c",
    ],
    [
      "{{ people|sort(attribute='age,name')|join(',', 'name') }} {{ people|sum('age') }} {{ ns1|reverse|list }}",
      'Bob,ann,cy 87 [1, 2, 1, 3]',
    ],
    [
      "{% for city, group in people|groupby('home.city') %}{{ city }}{{ group|length }}{% endfor %}",
      'Bern1Oslo2',
    ],
    [
      "{{ people|map(attribute='admin', default=0)|list }} {{ words|map('upper')|list }} {{ nil|map('upper')|list }}",
      "[0, 0, True] ['B', 'A', 'C', 'A'] []",
    ],
    [
      "{{ people|selectattr('age', 'gt', 30)|rejectattr('admin')|map(attribute='name')|list }} {{ ns1|reject('in', [1])|list }}",
      "['ann'] [3, 2]",
    ],
    [
      '{{ ns1|batch(3, 0)|list }} {{ ns1|slice(3, 0)|list }} {{ ns1|first }} {{ ns1|last }} {{ [7]|random }}',
      '[[3, 1, 2], [1, 0, 0]] [[3, 1], [2, 0], [1, 0]] 3 1 7',
    ],
    [
      "{{ {'b': 1, 'A': 2}|dictsort }} {{ {'b': 1, 'A': 2}|dictsort(by='value') }} {{ nothing|items|list }}",
      "[('A', 2), ('b', 1)] [('b', 1), ('A', 2)] []",
    ],
    [
      '{{ people[:2]|pprint }}',
      "[{'age': 31, 'home': {'city': 'Oslo'}, 'name': 'ann', 'tags': ['x']},\n {'age': 25, 'home': {'city': 'oslo'}, 'name': 'Bob', 'tags': []}]",
    ],
    [
      '{{ (s * 6)|pprint }}',
      "('Hello, wide WorldHello, wide WorldHello, wide WorldHello, wide WorldHello, '\n 'wide WorldHello, wide World')",
    ],
    ["{{ d|attr('b') is defined }} {{ s|attr('upper')() }}", 'False HELLO, WIDE WORLD'],
  ],
  tests: [
    [
      '{{ yes is number }} {{ yes is integer }} {{ whole is float }} {{ d is sequence }} {{ n is iterable }}',
      'True False True True False',
    ],
    [
      "{{ n is odd }} {{ n is even }} {{ n is divisibleby 7 }} {{ nil is sameas none }} {{ 'ab1' is lower }}",
      'True False True True True',
    ],
    [
      "{{ 'upper' is filter }} {{ 'upper' is test }} {{ 'x' is filter }} {{ s|safe is escaped }} {{ d is mapping }}",
      'True True False True True',
    ],
  ],
  methods: [
    [
      "{{ lines.split() }} {{ s.split(' ', 1) }} {{ s.rsplit(maxsplit=1) }} {{ lines.splitlines() }}",
      "['one', 'two', 'three-four', 'five'] ['Hello,', 'wide World'] ['Hello, wide', 'World'] ['  one two', '', 'three-four', '\\tfive ']",
    ],
    [
      "{{ s.partition(', ') }} {{ s.rpartition('x') }} {{ '-'.join(words) }} {{ 'ab'.replace('', '.', 2) }}",
      "('Hello', ', ', 'wide World') ('', '', 'Hello, wide World') b-A-c-a .a.b",
    ],
    [
      "{{ wide.find('ß') }} {{ s.rfind('o') }} {{ s.index('o', 5) }} {{ s.count('l') }} {{ s.startswith(('x', 'H')) }}",
      '2 13 13 3 True',
    ],
    [
      "{{ \"it's ǆ\".title() }} {{ 'aΣ'.swapcase() }} {{ 'ß'.casefold() }} {{ '-1'.zfill(4) }} {{ 'a\\tb'.expandtabs(4) }}",
      "It'S ǅ Aς ss -001 a   b",
    ],
    [
      "{{ s.removeprefix('He').removesuffix('ld').lstrip('l').rjust(14, '.') }} {{ '²'.isdigit() }} {{ 'Ab C'.istitle() }}",
      '...o, wide Wor True True',
    ],
    [
      '{% do ns1.append(0) %}{% do ns1.extend([9]) %}{% do ns1.remove(1) %}{% do ns1.sort() %}{{ ns1.pop() }} {{ ns1 }}',
      '9 [0, 1, 2, 3]',
    ],
    [
      "{% do d.update({1: 2}, z=0) %}{{ d.pop('b') }} {{ d.setdefault('a', 1) }} {{ d.popitem() }} {{ d }} {{ d.get('x') }}",
      "1 None ('z', 0) {'10': 'ten', '2': [1], 'a': None, 'items': 'x', 1: 2} None",
    ],
    ['{% set list = [] %}{% set add = list.append %}{% do add(1) %}{{ list }}', '[1]'],
    ["{{ s.split('') }}"],
    ['{{ [].pop() }}'],
    ['{{ n.upper() }}'],
  ],
  statements: [
    [
      "{% for x in ns1 if x > 1 %}{{ loop.index }}/{{ loop.length }}{{ loop.cycle('a', 'b') }}{{ loop.nextitem }} {% endfor %}",
      '1/2a2 2/2b ',
    ],
    [
      '{% for x in [1, 1, 2] %}{{ loop.changed(x) }}{{ loop.previtem }}{% endfor %}{% for x in [] %}{% else %}none{% endfor %}',
      'TrueFalse1True1none',
    ],
    [
      '{% for x in [[1, [2]], 3] recursive %}{{ loop(x) if x is iterable else (x, loop.depth) }}{% endfor %}',
      '(1, 2)(2, 3)(3, 1)',
    ],
    [
      '{% for x in range(9) %}{% if x is odd %}{% continue %}{% elif x > 4 %}{% break %}{% endif %}{{ x }}{% endfor %}',
      '024',
    ],
    [
      '{% set a = 1 %}{% set ns = namespace(a=1) %}{% for x in ns1 %}{% set a = x %}{% set ns.a = ns.a + x %}{% endfor %}{{ a }} {{ ns.a }}',
      '1 8',
    ],
    [
      "{% set a, (b, c) = 1, 'xy' %}{% set t | upper %}{{ b }}{% endset %}{% with a = 2, b = a %}{{ a }}{{ b }}{% endwith %}{{ t }}",
      '21X',
    ],
    [
      "{% macro f(a, b=a + 1) %}{{ a }}{{ b }}{{ varargs }}{{ kwargs }}{% endmacro %}{{ f(1) }} {{ f(*[1, 2, 3], **{'k': 4}) }}",
      "12(){} 12(3,){'k': 4}",
    ],
    [
      '{% macro f() %}[{{ caller(1) }}]{% endmacro %}{% call(x) f() %}{{ x }}{% endcall %}{% filter upper %}a{% endfilter %}',
      '[1]A',
    ],
    [
      "{% set c = cycler(1, 2) %}{% set j = joiner('|') %}{% for x in ns1 %}{{ j() }}{{ c.next() }}{% endfor %}",
      '1|2|1|2',
    ],
    ['a {{- n -}} b {%- raw %} {{ n }} {% endraw -%} c {#- d #}', 'a7b {{ n }} c'],
    ['{% set a, b = [1] %}'],
    ['{% set n.a = 1 %}'],
  ],
}
