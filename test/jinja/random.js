// Random Jinja templates. Most expressions have the types that their operators expect, so that most
// templates render, and a few operands are of any type, so that errors are compared too.

export const DATA = `{
  "n": 7, "m": -3, "zero": 0, "big": 12345678901234567890, "f": 2.5, "whole": 4.0, "tiny": -1.25e-7,
  "yes": true, "no": false, "nil": null, "empty": "",
  "s": "Hello, wide World", "html": "<a href='x'>T &amp; \\"J\\"</a>", "wide": "é😀ß ǆ\\u00a0Σ",
  "lines": "  one two\\n\\nthree-four\\r\\n\\tfive ", "digits": " 42 ", "url": "(see www.example.com/a), me@example.org.",
  "ns1": [3, 1, 2, 1], "words": ["b", "A", "c", "a"], "mixed": [1, "a", null, 2.0, [true], {}], "none1": [],
  "d": {"b": 1, "10": "ten", "2": [1], "a": null, "items": "x"},
  "people": [
    {"name": "ann", "age": 31, "tags": ["x"], "home": {"city": "Oslo"}},
    {"name": "Bob", "age": 25, "tags": [], "home": {"city": "oslo"}},
    {"name": "cy", "age": 31, "tags": ["y", "x"], "home": {"city": "Bern"}, "admin": true}
  ]
}`

const forms = (text) => text.trim().split(/\s*(?:\n| ¦ )\s*/)

// In a form, a capital letter after `$` stands for an expression of that type: Integer, Number,
// String, Boolean, List, Dict or Any. `$K` is a small count, `$V` a variable, `$T` a test.
const LEAVES = {
  K: forms('0 ¦ 1 ¦ 2 ¦ 3 ¦ 5 ¦ 12 ¦ -1 ¦ -2'),
  V: forms('a ¦ b ¦ x'),
  I: forms('n ¦ m ¦ zero ¦ big ¦ 1 ¦ 2 ¦ 10 ¦ 255 ¦ 1_000 ¦ 0x1f ¦ yes ¦ people[0].age'),
  N: forms('f ¦ whole ¦ tiny ¦ n ¦ m ¦ 0.5 ¦ 2.675 ¦ 1e16 ¦ 0.1 ¦ 1234567.891 ¦ 0.0 ¦ 3'),
  S: forms(
    String.raw`s ¦ html ¦ wide ¦ lines ¦ digits ¦ empty ¦ url ¦ 'o' ¦ ' ' ¦ "it's" ¦ 'a\nb' ¦ '<' ¦ '1.5' ¦ 'e' 'l' ¦ '\u00e9\\' ¦ people[1].name`,
  ),
  B: forms('yes ¦ no ¦ true ¦ False'),
  L: forms('ns1 ¦ words ¦ ns1 ¦ words ¦ mixed ¦ none1 ¦ people ¦ d["2"]'),
  D: forms('d ¦ people[0] ¦ people.2 ¦ {} ¦ people[1].home'),
  A: forms('a ¦ b ¦ x ¦ a ¦ b ¦ x ¦ nil ¦ none ¦ nothing ¦ d.nothing'),
  T: forms(`defined ¦ undefined ¦ none ¦ boolean ¦ true ¦ false ¦ integer ¦ float ¦ number ¦ string
    mapping ¦ sequence ¦ iterable ¦ callable ¦ escaped ¦ lower ¦ upper`),
}

const BRANCHES = {
  I: forms(`($I + $I) ¦ ($I - $I) ¦ ($I * $I) ¦ ($I // $I) ¦ ($I % $I) ¦ (n ** $K) ¦ (-$I) ¦ (+$I)
    $I|abs ¦ $S|length ¦ $L|list|length ¦ $D|count ¦ $S|int ¦ $N|int ¦ $S|int(-1, 16) ¦ $S|wordcount
    ($S).find($S) ¦ ($S).rfind($S, $K) ¦ ($S).count($S) ¦ ($S).find($S, $K, $K) ¦ ns1.index($K)
    ns1|sum ¦ people|sum('age', $I) ¦ ns1|max ¦ ($I)|round($K) ¦ words.count($S) ¦ n + m * 2 - 1`),
  N: forms(`($N + $N) ¦ ($N - $N) ¦ ($N * $N) ¦ ($N / $N) ¦ ($N // $N) ¦ ($N % $N) ¦ (f ** $K) ¦ $I
    ($I / $I) ¦ (-$N) ¦ $N|abs ¦ $S|float ¦ $I|float ¦ $N|round ¦ $N|round($K) ¦ $N|round($K, 'ceil')
    $N|round(method='floor') ¦ [$N, $N]|min ¦ [$N, $N]|sum`),
  S: forms(`($S + $S) ¦ (empty ~ $A ~ $A) ¦ ($S * $K) ¦ (s if no else $S)[$K:] ¦ (s if no else $S)[$K:$K] ¦ (s if no else $S)[::$K] ¦ ($S)[$K]
    $S|upper ¦ $S|lower ¦ $S|title ¦ $S|capitalize ¦ $S|trim ¦ $S|trim($S) ¦ $S|center($K) ¦ $A|string
    $S|replace($S, $S) ¦ $S|replace($S, $A, $K) ¦ $S|indent ¦ $S|indent($K, $B, blank=$B) ¦ $S|reverse
    $S|truncate(9) ¦ $S|truncate(5, $B, '…', 0) ¦ $S|wordwrap($K) ¦ $S|wordwrap(6, $B, '|', $B)
    $S|striptags ¦ $S|urlize ¦ $S|urlize(8, $B, target='_top') ¦ $S|urlencode ¦ $D|urlencode ¦ $D|xmlattr
    $A|e ¦ $S|safe ¦ $S|forceescape ¦ $A|tojson ¦ $A|tojson(indent=$K) ¦ $A|pprint ¦ $N|filesizeformat($B)
    $L|join ¦ $L|join($S) ¦ people|join(', ', attribute='name') ¦ $S|first ¦ $S|last ¦ ($S).join(words)
    ($S).strip() ¦ ($S).lstrip($S) ¦ ($S).rstrip() ¦ ($S).title() ¦ ($S).swapcase() ¦ ($S).casefold()
    ($S).capitalize() ¦ ($S).upper() ¦ ($S).replace($S, $S) ¦ ($S).zfill($K) ¦ ($S).center(21, '*')
    ($S).ljust($K) ¦ ($S).rjust($K, '.') ¦ ($S).removeprefix($S) ¦ ($S).removesuffix($S) ¦ ($S).expandtabs($K)
    ('%s and %r' % ($A, $A)) ¦ ('%5d|%-6.2f|%+e' % ($N, $N, $N)) ¦ ('%#x %03o %g %%' % ($I, $I, $N))
    ('%(b)s %(a)5s' % d) ¦ ('%.3s' % $A) ¦ '%s: %08.3f'|format($A, $N) ¦ ('<%s>'|safe % $S) ¦ ('%a %#.3g' % ($S, $N))
    '{} {!r}'.format($A, $A) ¦ '{1:>8} {0:,.2f}'.format($N, $S) ¦ '{k:*^9.4}'.format(k=$S) ¦ '{:010,}'.format($N)
    '{:+.3} {:.1%} {:_}'.format(f * $N, $N, $N) ¦ '{:#b} {:=+6X}'.format($I, $I) ¦ '{0[b]} {{{0[a]}}}'.format(d)
    '{:{}.{}e}'.format($N, $K, $K) ¦ ('<{}>'|safe).format($A)`),
  B: forms(`($A == $A) ¦ ($A != $A) ¦ ($N < $N) ¦ ($N <= $N < $N) ¦ ($S > $S) ¦ ($L >= $L) ¦ (not $A)
    ($S in $S) ¦ ($A in $L) ¦ ($A not in $D) ¦ ($A is $T) ¦ ($A is not $T) ¦ ($N is odd) ¦ ($I is even)
    ($I is divisibleby 3) ¦ ($A is eq($A)) ¦ ($A is in($L)) ¦ ($A is sameas none) ¦ ($S is filter)
    ($S).startswith($S) ¦ ($S).endswith(($S, $S)) ¦ ($S).startswith($S, $K) ¦ ($S).isdigit() ¦ ($S).isalpha()
    ($S).isspace() ¦ ($S).istitle() ¦ ($S).islower() ¦ ($S).isalnum() ¦ ($B and $B or $B)`),
  L: forms(`[$A, $A] ¦ [$N, $N, $N] ¦ [$S, $S] ¦ ($A, $A) ¦ ($A,) ¦ ($L|list + $L|list) ¦ ($L|list * $K)
    (ns1 if no else $L)[$K:] ¦ (ns1 if no else $L)[$K:$K:$K] ¦ range($K) ¦ range($K, 9, $K) ¦ $S|list ¦ $L|sort ¦ $L|sort($B, $B) ¦ $L|reverse|list
    $L|unique|list ¦ $L|batch(2, $A)|list ¦ $L|slice($K, $A)|list ¦ $L|select|list ¦ $L|reject('$T')|list
    $L|select('gt', $I)|list ¦ $L|map('string')|list ¦ $L|map('replace', $S, $S)|list ¦ $L|map('default', $A, true)|list
    people|map(attribute='home.city')|list ¦ people|map(attribute='admin', default=$A)|list
    people|selectattr('admin')|list ¦ people|rejectattr('age', 'equalto', $I)|list ¦ people|sort(attribute='age,name')
    people|groupby('home.city', case_sensitive=$B) ¦ people|groupby('age')|map(attribute='grouper')|list
    people|unique(attribute='age')|list ¦ $D|items|list ¦ $D|dictsort ¦ $D|list ¦ ($D).items() ¦ ($D).keys()
    ($D).values()|list ¦ ($S).split() ¦ ($S).split($S) ¦ ($S).split(none, $K) ¦ ($S).rsplit($S, 1)
    ($S).rsplit(maxsplit=$K) ¦ ($S).splitlines($B) ¦ ($S).partition($S) ¦ ($S).rpartition($S)`),
  D: forms(`{'k': $A, 'j': $A} ¦ {$S: $A, '1': $A} ¦ {1: $A, $N: $A, (1, 'a'): 2} ¦ dict(z=$A, y=$A)
    dict($D, b=$A) ¦ ($D).copy() ¦ dict(($D).items())`),
  A: forms(`$I ¦ $N ¦ $S ¦ $S ¦ $B ¦ $L ¦ $D ¦ $I ¦ $N ¦ $S ¦ $B ¦ $L ¦ $D ¦ ($A if $A else $A) ¦ ($A if $B) ¦ ($A or $A)
    ($A and $A) ¦ $A|default($A) ¦ $A|d($A, true) ¦ $L|first ¦ $L|list|last ¦ $L|min ¦ ($L)[$K] ¦ ($D)[$A]
    ($D).name ¦ ($D).get($S) ¦ ($D).get('a', $A) ¦ people|max(attribute='name') ¦ ns.v`),
}

// `$_` is a body, `$O` a body inside a loop, and `$W` white space with a tag that controls it.
const STATEMENTS =
  forms(`{{ $A }} ¦ {{ $A }} ¦ {{ $S }} ¦ {{ $L }} ¦ {{ $N }} ¦ {{ $V }} ¦ {{ $V }} ¦ $W ¦ $W
  {% set $V = $A %} ¦ {% set $V = $A %} ¦ {% set a, b = $A, $A %} ¦ {% set ns.v = $A %} ¦ {% set $V %}$_{% endset %}
  {% set $V | upper %}$_{% endset %} ¦ {% if $A %}$_{% endif %} ¦ {% if $B %}$_{% elif $A %}$_{% else %}$_{% endif %}
  {% for $V in $L %}$O{% endfor %} ¦ {% for $V in $L if $A %}$O{% else %}$_{% endfor %} ¦ {% for x in $S %}$O{% endfor %}
  {% for a, b in $D|items %}$O{% endfor %} ¦ {% with $V = $A %}$_{% endwith %} ¦ {% filter trim|upper %}$_{% endfilter %}
  {% for x in [[1, [2]], 3] recursive %}{{ loop.depth }}{{ loop(x) if x is iterable else x }}$_{% endfor %}
  {% macro g(a, b=$A) %}$_{% endmacro %}{{ g($A) }}$_{{ g(b=$A, a=$A) }} ¦ {{ show($A, $A, k=$A) }}
  {% call(x) wrap($A) %}$_{% endcall %} ¦ {% autoescape true %}$_{% endautoescape %} ¦ {% raw %} {{ a }} {% endraw %}
  {% include 'part' %} ¦ {% include ['no', 'part'] %} ¦ {% include 'no' ignore missing %}
  {% import 'library' as library %}{{ library.tag($A) }}{{ library.version }} ¦ {% from 'library' import tag with context %}{{ tag($A) }}
  {% set list = [$A] %}{% do list.append($A) %}{{ list.pop(0) }}{{ list }} ¦ {% do d.update({$K: n}) %}{{ d }}
  {% set each = $L|select %}{{ each|first }}{{ each|list }}{{ each|list }}
  {% set turn = cycler($A, $A) %}{{ turn.next() }}{{ turn.current }} ¦ {% set comma = joiner($S) %}{{ comma() }}{{ comma() }}`)

const LOOP_STATEMENTS =
  forms(`{{ loop.index }} ¦ {{ loop.revindex0 }}{{ loop.first }}{{ loop.last }} ¦ {{ loop.length }}
  {{ loop.previtem }}{{ loop.nextitem }} ¦ {{ loop.cycle($A, $A) }} ¦ {{ loop.changed($V) }}
  {% if $B %}{% break %}{% endif %} ¦ {% if $B %}{% continue %}{% endif %}`)

const SPACES = ['', ' ', '\n', '\n  ', ' \n\t', 'x <', '\r\n']
const SPACE_TAGS =
  forms(`{# c #} ¦ {#- c -#} ¦ {{- n -}} ¦ {%- set y = 1 %} ¦ {% set y = 1 -%} ¦ {%+ set y = 1 +%}
  {% set y = 1 %} ¦ {{ n }}`)

const PRELUDE =
  '{% set ns = namespace(v=0) %}' +
  '{% macro show(a) %}{{ a }}{{ varargs }}{{ kwargs }}{% endmacro %}' +
  '{% macro wrap(b) %}[{{ caller(b) }}]{% endmacro %}'

/** A case for `seed`: `{ source, data, options }`. */
export function randomCase(seed) {
  let state = seed
  const below = (count) => {
    state = (state + 0x9e3779b9) | 0
    let mixed = Math.imul(state ^ (state >>> 16), 0x21f0aaad)
    mixed = Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97)
    return ((mixed ^ (mixed >>> 15)) >>> 0) % count
  }
  const pick = (choices) => choices[below(choices.length)]
  const body = (depth, choices) =>
    Array.from({ length: 1 + below(3) }, () => fill(pick(choices()), depth)).join('')
  const statements = (depth) => () => (depth > 0 ? STATEMENTS : STATEMENTS.slice(0, 12))
  const expression = (wanted, depth) => {
    const type = wanted in BRANCHES && below(40) === 0 ? 'A' : wanted
    if (!(type in BRANCHES) || depth <= 0 || below(4) === 0) return pick(LEAVES[type])
    return pick(BRANCHES[type]).replace(/\$(\w)/g, (_, inner) =>
      expression(inner, depth - (type === 'A' ? 0.5 : 1)),
    )
  }
  const fill = (form, depth) =>
    form.replace(/\$(\w)/g, (_, type) => {
      if (type === 'W') return pick(SPACES) + pick(SPACE_TAGS) + pick(SPACES)
      if (type === '_') return body(depth - 1, statements(depth - 1))
      if (type !== 'O') return expression(type, 1 + below(2))
      return body(depth - 1, () => (below(3) ? statements(depth - 1)() : LOOP_STATEMENTS))
    })

  const templates = {
    part: fill('({{ a }}{{ x }}$_)', 1).replaceAll('ns.v', 'b'),
    library: fill('{% set version = $K %}{% macro tag(b) %}<{{ b }}{{ a }}>{% endmacro %}', 1),
  }
  let source = PRELUDE + fill('$_', 3)
  // Inside a macro or a `set`, Jinja2 misplaces the output of such an include.
  if (below(20) === 0) source += "{% include 'part' without context %}"
  if (below(8) === 0) {
    templates.base = `${source}{% block one %}${fill('$_', 1)}{% endblock %}{% for x in ns1 %}{% block two${pick(['', ' scoped'])} %}{{ x }}{% endblock %}{% endfor %}`
    source = fill(
      `{% extends 'base' %}{% set $V = $K %}{% block ${pick(['one', 'two'])} %}$_{{ super() }}{% endblock %}`,
      1,
    )
  }
  const options = { dialect: below(5) ? 'jinja' : 'huggingface', templates }
  for (const name of ['autoescape', 'trimBlocks', 'lstripBlocks', 'keepTrailingNewline'])
    if (below(4) === 0) options[name] = true
  if (below(12) === 0) options.missing = 'error'
  return { source, data: DATA, options }
}
