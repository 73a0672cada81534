// Makes random Nunjucks programs. Operators are joined without parentheses, and few names are
// shared by variables, parameters and data, so that precedence and scoping are put to the test.

export const randomData = () => ({
  a: 1,
  b: 'Two <b> words',
  n: -2.5,
  zero: 0,
  yes: true,
  nil: null,
  empty: '',
  digits: '12',
  text: ' it\'s "x" & y\\\n\nwww.a.com, <i>me@a.org</i> 😀 ',
  nums: [3, 1, 2],
  words: ['b', 'A', 'c<'],
  none_: [],
  pairs: [
    ['k', 1],
    ['j', 'v&'],
  ],
  user: { name: 'Ada', age: 36, tags: ['x'], 2: 'two' },
  people: [
    { name: 'bo', age: 9, on: true },
    { name: 'Al', age: 9 },
    { name: 'Cy', age: 4, on: 1 },
  ],
})

const list = (text) => text.split(/\s{2,}|\n/).filter(Boolean)

const VARIABLES = ['a', 'b', 'x', 'y']
const DATA = [...Object.keys(randomData()), 'absent']
const LITERALS = list(`0  1  2  7  1.5  true  false  none  null  ""  "a"  'b c'  "<&>"  "3"  "name"
  "a\\nb"  "\\q\\\\"  []  [1, "a"]  {a: 1, "b": [2]}`)
const PATHS = list(`user.name  user["age"]  user.tags[0]  user.absent.deep  nums[1]  nums[-1]  b[0]
  nums.length  b.length  people[0].name  user[2]  loop.index  loop.index0  loop.revindex
  loop.first  loop.last  loop.length  loop.revindex0`)
const OPERATORS = list(
  '+  -  *  /  //  %  **  ~  ~  ==  !=  ===  !==  <  <=  >  >=  and  or  and  or',
)
const TESTS =
  list(`defined  undefined  none  null  string  number  odd  even  mapping  escaped  truthy
  falsy  callable  divisibleby(3)  eq(1)  equalto("a")  sameas(a)  ne(0)  lt(2)  le(1)  gt(0)  ge(1)`)
const ANY_FILTERS =
  list(`abs  d("d")  default(1, true)  default("d", boolean=true)  dump  dump(1)  e
  escape  safe  safe  forceescape  float  float(0)  int  int(5)  int(base=16)  length  round
  round(1)  round(0, "floor")  center(9)  replace("a", "<")  replace(1, 2, 1)  replace("", "-")
  reverse  sort  urlencode`)
const TEXT_FILTERS =
  list(`upper  lower  capitalize  title  trim  indent  indent(2, true)  nl2br  string
  indent(1, first=true)  striptags  striptags(true)  truncate(6)  truncate(4, true, "!")  urlize
  urlize(4, true)  wordcount  list  first  last  slice(2)  batch(2)  replace(r/[a-c]/g, "[$&]")`)
const LIST_FILTERS = list(`join  join("<")  join(",", "name")  first  last  sum  sum("age", 1)  list
  sort(true)  sort(false, true)  sort(attribute="name")  sort(reverse=true)  batch(2, "-")
  slice(2, 0)  select  reject  select("odd")  reject("gt", 1)  selectattr("on")  rejectattr("on")
  groupby("age")  reverse  length`)
const TEXTS = list('b  text  empty  digits  user.name  "x y"  (b | safe)  (text | e)')
const LISTS = list('nums  words  none_  pairs  people  range(3)  range(5, 0, -2)  [1, 0, "a"]')
const TEXT_METHODS = list(`toUpperCase()  trim()  split(" ")  slice(1, -1)  indexOf("o")  charAt(1)
  startsWith("T")  includes("b")  replace("o", "$&0")  padStart(4, "0")  repeat(2)  concat(1)`)
const LIST_METHODS = list(
  'join("-")  slice(1)  indexOf(1)  includes("A")  concat([4], 5)  toString()',
)
const SPACES = ['', '', ' ', '\n', '\n  ', ' \n\t', '\r\n']

/** Returns `{ source, templates, options }`. The same seed gives the same program. */
export function randomProgram(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1)
  function below(count) {
    state = (state + 0x6d2b79f5) | 0
    let mixed = Math.imul(state ^ (state >>> 15), state | 1)
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61)
    return ((mixed ^ (mixed >>> 14)) >>> 0) % count
  }
  const pick = (items) => items[below(items.length)]
  const oneOf = (...makers) => pick(makers)()
  const maybe = (make, odds = 2) => (below(odds) === 0 ? make() : '')
  const some = (most, make) => Array.from({ length: below(most + 1) }, make)

  const atom = () => pick(pick([VARIABLES, VARIABLES, DATA, LITERALS, PATHS]))
  const operand = (depth) =>
    depth <= 0
      ? atom()
      : oneOf(
          atom,
          atom,
          () => `(${expression(depth - 1)})`,
          () => `${pick(['-', '+'])}${pick(DATA)}`,
          () => `${operand(depth - 1)} | ${pick(ANY_FILTERS)}`,
          () => `${pick(TEXTS)} | ${pick(TEXT_FILTERS)}`,
          () => `${pick(LISTS)} | ${pick(LIST_FILTERS)}${maybe(() => ' | dump')}`,
          () =>
            oneOf(
              () => `${pick(TEXTS)}.${pick(TEXT_METHODS)}`,
              () => `${pick(LISTS)}.${pick(LIST_METHODS)}`,
              () => `user | ${pick(['dictsort', 'dictsort(true, "value")', 'list'])} | dump`,
              () => `[${some(2, () => expression(depth - 1))}]`,
              () => `${pick(['user', 'nums', 'b'])}[${expression(depth - 1)}]`,
              () => `${atom()} | ${pick(pick([TEXT_FILTERS, LIST_FILTERS]))}`,
            ),
        )
  const chain = (depth) =>
    operand(depth) + some(depth, () => ` ${pick(OPERATORS)} ${operand(depth - 1)}`).join('')
  const condition = (depth) =>
    maybe(() => 'not ', 6) +
    chain(depth) +
    maybe(
      () =>
        oneOf(
          () => ` is ${maybe(() => 'not ')}${pick(TESTS)}`,
          () => ` ${maybe(() => 'not ')}in ${pick(['nums', 'b', 'user', 'words', '(b | safe)'])}`,
        ) + maybe(() => ` ${pick(['and', 'or'])} ${atom()}`),
      5,
    )
  const expression = (depth = below(3)) =>
    condition(depth) + maybe(() => ` if ${condition(0)}${maybe(() => ` else ${chain(0)}`)}`, 8)

  const dash = () => maybe(() => '-', 5)
  const tag = (text) => `${pick(SPACES)}{%${dash()} ${text} ${dash()}%}${pick(SPACES)}`
  const print = (text) => `{{${dash()} ${text} ${dash()}}}`
  const args = () =>
    [...some(3, () => expression(0)), ...some(1, () => `${pick(VARIABLES)}=${atom()}`)].join(', ')
  const parameters = () => pick(['', 'x', 'a, x', 'x, y=2', 'y="d", b=a', 'x, a=x'])

  /** `scope` lists the macros, blocks and templates that the statements may use. */
  const body = (depth, scope) => some(3, () => statement(depth, scope)).join('')
  const block = (open, close, depth, scope) => tag(open) + body(depth - 1, scope) + tag(close)
  const otherwise = (depth, scope) => maybe(() => tag('else') + body(depth - 1, scope), 3)

  function simple(scope) {
    return oneOf(
      () => print(expression()),
      () => print(pick(VARIABLES)),
      () => print(pick(VARIABLES)),
      () => tag(`set ${pick([...VARIABLES, 'x, y'])} = ${expression(below(2))}`),
      () => tag(`set ${pick(VARIABLES)} = ${below(90) + 10}`),
      () => pick(['t', '<p>', ' ', ' ## u\n', `{#${dash()} c ${dash()}#}`]) + pick(SPACES),
      () => (scope.macros.length > 0 ? print(`${pick(scope.macros)}(${args()})`) : '.'),
      () => (scope.includes.length > 0 ? tag(`include ${pick(scope.includes)}`) : ','),
      () => (scope.extra ? print(scope.extra) : ';'),
    )
  }

  function statement(depth, scope) {
    if (depth <= 0 || below(2) === 0) return simple(scope)
    const inner = () => body(depth - 1, scope)
    // Nunjucks cannot compile a block or an include in a capture, a switch or a loop's `else`,
    // and does not find `super` in a `set` or a switch.
    const captured = { ...scope, blocks: [], includes: [] }
    const sealed = { ...captured, extra: undefined }
    const loop = (head) => tag(`for ${head}`) + inner() + otherwise(depth, captured) + tag('endfor')
    return oneOf(
      () =>
        tag(`if ${expression()}`) +
        inner() +
        maybe(() => tag(`${pick(['elif', 'elseif'])} ${expression(0)}`) + inner(), 3) +
        otherwise(depth, scope) +
        tag('endif'),
      () => loop(`${pick(VARIABLES)} in ${pick(pick([LISTS, LISTS, DATA]))}`),
      () => loop(`${pick(['x, y', 'a, x'])} in ${pick(['user', 'pairs', 'digits', 'absent'])}`),
      () => block(`set ${pick(VARIABLES)}`, 'endset', depth, sealed),
      () =>
        block(
          `filter ${pick(['upper', 'trim', 'safe', 'indent(1)'])}`,
          'endfilter',
          depth,
          captured,
        ),
      () =>
        scope.macros.length > 0
          ? block(
              `call${pick(['', '(x)', '(y=5)'])} ${pick(scope.macros)}(${args()})`,
              'endcall',
              depth,
              captured,
            )
          : `{% ${pick(['raw %} {{ a }}\n{% endraw', 'verbatim %}\n{% if %}{% endverbatim'])} %}`,
      () =>
        tag(`switch ${atom()}`) +
        [...some(2, atom), '1']
          .map((value) => `{% case ${value} %}${body(depth - 1, sealed)}`)
          .join('') +
        maybe(() => tag('default') + body(depth - 1, sealed)) +
        tag('endswitch'),
      () =>
        scope.blocks.length > 0
          ? block(`block ${scope.blocks.pop()}`, 'endblock', depth, scope)
          : '',
    )
  }

  const empty = { macros: [], blocks: [], includes: [] }
  const macro = (name, macros) =>
    block(`macro ${name}(${parameters()})`, 'endmacro', 2, {
      ...empty,
      macros,
      extra: `caller(${maybe(atom)}) if caller`,
    })
  const templates = {
    part: body(2, empty),
    library: body(1, empty) + macro('f', []) + macro('g', ['f']),
    base: `${body(1, empty)}[${block('block one', 'endblock', 2, empty)}]${body(2, { ...empty, blocks: ['two'] })}`,
  }
  const context = () => pick(['', '', ' with context', ' without context'])
  const [head, macros] = oneOf(
    () => ['', []],
    () => [macro('m', []) + maybe(() => body(1, empty)) + macro('k', ['m']), ['m', 'k']],
    () => [tag(`import "library" as lib${context()}`), ['lib.f', 'lib.g']],
    () => [tag(`from "library" import f, g as h${context()}`), ['f', 'h']],
  )
  const scope = { macros, blocks: [], includes: ['"part"', '"part"', '"absent" ignore missing'] }
  const source =
    below(4) === 0
      ? tag('extends "base"') +
        head +
        body(1, scope) +
        block('block one', 'endblock', 3, { ...scope, extra: 'super()' }) +
        maybe(() => block('block two', 'endblock', 2, scope))
      : body(1, empty) + head + body(3, { ...scope, blocks: ['one'] }) + body(2, scope)
  const options = { autoescape: below(4) > 0, trimBlocks: !below(2), lstripBlocks: !below(2) }
  return { source, templates, options }
}
