import { join } from 'node:path'
import { compileTemplate } from 'precast'
import { templateToModule } from 'precast/compiler'
import { describe, expect, it } from 'vitest'
import { inFolder } from '../support/engines.js'
import { errorOf } from '../template/engines.js'
import {
  array,
  boolean,
  check,
  closed,
  diagnostics,
  integer,
  number,
  open,
  string,
} from './template-support.js'

const address = closed({ city: string, 'zip?': string })
const user = closed({
  name: string,
  email: string,
  age: integer,
  admin: boolean,
  role: { enum: ['admin', 'editor', 'guest'] },
  'nick?': string,
  'address?': address,
  'tags?': array(string),
})
const shapes = (object) => ({
  oneOf: [
    object({ kind: { const: 'circle' }, radius: number, center: array(number) }),
    object({ kind: { const: 'square' }, side: number }),
    object({ kind: { const: 'line' }, length: number }),
  ],
})
const schema = closed({
  user,
  users: array(user),
  shape: shapes(closed),
  shapes: array(shapes(closed)),
  loose: shapes(open),
  meta: open({ title: string }),
  free: { type: 'object' },
  labels: { type: 'object', additionalProperties: string },
  owner: { anyOf: [user, { type: 'null' }] },
  link: { anyOf: [string, closed({ url: string })] },
  count: integer,
  'title?': string,
})

/** Each row is a template and all that is reported of it. */
const table = (rows, options) =>
  it.each(rows.map(([source, ...expected]) => [source, expected]))('%s', (source, expected) =>
    expect(diagnostics(source, { schema, ...options })).toEqual(expected),
  )

describe('paths', () => {
  table([
    ['{{ user.name }} {{ user/email }} {{ users.0.name }} {{ free.a.b }} {{ labels.any }}'],
    [
      '{{ user.emial }} {{ usr.name }}',
      'error unknown-variable user.emial',
      'error unknown-variable usr.name',
    ],
    ['{{ user.name.first }}', 'error unknown-variable user.name.first'],
    [
      '{{ meta.titel }} {{ meta.other.deep }}',
      'undeclared-variable meta.titel',
      'undeclared-variable meta.other.deep',
    ],
    [
      '{{ user.nick }} {{ user.address.city }}',
      'optional-variable user.nick',
      'optional-variable user.address.city',
    ],
    ['{{ user.address.ctiy }}', 'error unknown-variable user.address.ctiy'],
    [
      '{{ owner.name }} {{ link.url }}',
      'optional-variable owner.name',
      'optional-variable link.url',
    ],
    ['{{ shape.radius }}', 'optional-variable shape.radius'],
    ['{{ at(user, "nmae") }} {{ user["age"] }}', 'error unknown-variable "nmae"'],
    [
      '{{ first(users).nmae }} {{ users[count].agee }}',
      'error unknown-variable .nmae',
      'error unknown-variable .agee',
    ],
    ['{{ users[-1].name }} {{ last(sort(users)).address.city }} {{ at(user, user.name) }}'],
    [
      '{% if user.admn %}{{ user.nmae }}{% endif %}{{ cont }}',
      'error unknown-variable user.admn',
      'error unknown-variable user.nmae',
      'error unknown-variable cont',
    ],
  ])
})

describe('the whole path is looked up in the variables, then in the data, then as a function', () => {
  table(
    [
      ['{% set user = {"extra": 1} %}{{ user.extra }} {{ user.name }}'],
      [
        '{% set user.extra = 1 %}{{ user.extra + user.age }} {{ user.extar }}',
        'error unknown-variable user.extar',
      ],
      [
        '{% for user in shapes %}{{ user.kind }} {{ user.email }} {{ user.nick }}{% endfor %}',
        'optional-variable user.nick',
      ],
      ['{% for user in users %}{{ user.nick }}{% endfor %}', 'optional-variable user.nick'],
      ['{% for meta in users %}{{ meta.nmae }}{% endfor %}', 'error unknown-variable meta.nmae'],
      ['{{ now }} {{ now.year }}', 'error unknown-variable now.year'],
      [
        '{% set a = now() %}{{ a.b.c + 1 }} {{ now(user.nmae) }}',
        'error unknown-variable user.nmae',
      ],
      ['{{ later }}{% set later = 1 %}', 'error unknown-variable later'],
      ['{% for u in users %}{% endfor %}{{ u.name }}', 'error unknown-variable u.name'],
    ],
    { functions: { now: () => 1 } },
  )
})

describe('set and loops', () => {
  table([
    ['{% for u in users %}{{ u.name }}{{ u.nmae }}{% endfor %}', 'error unknown-variable u.nmae'],
    ['{% for k, v in labels %}{{ upper(k) + v }}{{ v * 2 }}{% endfor %}', 'error wrong-type v'],
    ['{% for k, v in user %}{% if k == "address" %}{{ v.city }}{% endif %}{% endfor %}'],
    ['{% for x in user %}{{ x.y }}{% endfor %}', 'error wrong-type user'],
    [
      '{% for k, v in users %}{% endfor %}{% for c in user.name %}{% endfor %}',
      'error wrong-type users',
      'error wrong-type user.name',
    ],
    [
      '{% for u in users %}{% for s in shapes %}{{ loop.parent.index }}{{ loop.idnex }}{% endfor %}{% endfor %}',
      'error unknown-variable loop.idnex',
    ],
    [
      '{% if user.admin %}{% set x = user %}{% endif %}{% if user.admin %}{{ x.name }}{{ x.nmae }}{% endif %}',
      'error unknown-variable x.nmae',
    ],
    [
      '{% if count %}{% set x = user %}{% else %}{% set x = shape %}{% endif %}{{ x.name }}{{ x.kind }}{{ x.z }}',
      'error unknown-variable x.z',
    ],
    [
      '{% set p = null %}{% for u in users %}{% if loop.index %}{{ p.name }}{{ p.z }}{% endif %}{% set p = u %}{% endfor %}',
      'error unknown-variable p.z',
    ],
    [
      '{% for u in users %}{% if loop.index %}{{ seen.name }}{% endif %}{% set seen = u %}{% endfor %}',
    ],
    [
      '{% set n = 0 %}{% for u in users %}{% set n = n + u.age %}{% endfor %}{{ upper(n) }}',
      'error wrong-type n',
    ],
    [
      '{% set s.n = 0 %}{% for u in users %}{% set s.n = s.n + 1 %}{% endfor %}{{ s.n }}{{ s.m }}',
      'error unknown-variable s.m',
    ],
    [
      '{% set a = 1 %}{% for u in users %}{% set a = {"a": a} %}{% endfor %}{{ a.a.a.a.a.a.a.a.a }}',
    ],
    [
      '{% set x = 1 %}{% for u in users %}{% if u.admin %}{% set x = u %}{% break %}{% endif %}{% endfor %}{{ x.name }}',
    ],
    [
      '{% set l = [] %}{% for u in users %}{% set l.- = u %}{% endfor %}{% for u in l %}{{ u.name }}{% endfor %}',
    ],
    [
      '{% set u = user %}{% set u.extra = 1 %}{{ u.extra }}{{ u.name }}{{ u.z }}',
      'error unknown-variable u.z',
    ],
    [
      '{% set text %}{{ user.z }}{% endset %}{{ text * 2 }}',
      'error unknown-variable user.z',
      'error wrong-type text',
    ],
    [
      '{% for row in [{"a": 1}, {"a": 2, "b": 3}] %}{{ row.b }}{{ row.c }}{% endfor %}',
      'error unknown-variable row.c',
    ],
  ])
})

describe('operators and functions', () => {
  table([
    [
      '{{ user.age + 1 }}{{ user.name + "!" }}{{ user.name ~ user.age }}{{ int(user.name) }}{{ reverse(user.name) }}{{ upper(link) }}',
    ],
    [
      '{{ user.name + user.age }}{{ users + 1 }}',
      'error wrong-type user.age',
      'error wrong-type users',
    ],
    [
      '{{ upper(count) }}{{ -user.name }}{{ sort(user) }}',
      'error wrong-type count',
      'error wrong-type user.name',
      'error wrong-type user',
    ],
    ['{{ round(upper(user.name), 1) }}', 'error wrong-type upper'],
    [
      '{{ at(users, "a") }}{{ user[0] }}{{ count[0] }}',
      'error wrong-type "a"',
      'error wrong-type 0',
      'error wrong-type count',
    ],
    ['{{ sum(users) }}', 'error wrong-type users'],
    ['{{ length(count) }}{{ join(user.name, ",") }}', 'wrong-type count', 'wrong-type user.name'],
    [
      '{{ user.role == "amdin" }}{{ "guest" != user.role }}{{ user.role == null }}',
      'impossible-comparison "amdin"',
    ],
    [
      '{{ user.role in ["admin", "root"] }}{{ count == "1" }}',
      'impossible-comparison "root"',
      'impossible-comparison "1"',
    ],
    ['{{ count < "5" }}', 'unlike-comparison count < "5"'],
    [
      '{% set mode = "a" %}{{ mode == "b" }}{% if user.role == "admin" %}{{ user.role == "guest" }}{% endif %}',
    ],
  ])
})

describe('guards', () => {
  const guarded = (test, body) => `{% if ${test} %}${body}{% endif %}`
  table([
    ...[
      'exists("user.nick")',
      'existsIn(user, "nick")',
      'user.nick is defined',
      'user["nick"] is defined',
      'truthy(user, "nick")',
      'default(user.nick, "") != ""',
      'count and exists("user.nick")',
      'not (count or user.nick is not defined)',
      'length(default(user.nick, "")) > 0',
      'isString(default(user.nick, null))',
    ].map((test) => [guarded(test, '{{ user.nick }}')]),
    ...[
      'count or exists("user.nick")',
      'exists("user.address")',
      'default(user.nick, "a") != ""',
    ].map((test) => [guarded(test, '{{ user.nick }}'), 'optional-variable user.nick']),
    [
      '{{ default(user.address.zip, "") }}{{ user.nick if user.nick is defined else "" }}{{ exists("title") and title == "a" }}',
    ],
    [guarded('exists("user.address.zip")', '{{ user.address.city }}')],
    [guarded('default(user.tags, [])', '{% for t in user.tags %}{% endfor %}')],
    [`${guarded('exists("title")', '')}{{ title }}`, 'optional-variable title'],
    [guarded('not exists("title")', '{% else %}{{ title }}')],
    [guarded('not exists("title")', '{{ title }}'), 'error unknown-variable title'],
    [`${guarded('not exists("title")', '{% set title = "a" %}')}{{ upper(title) }}`],
    [
      '{% for u in users %}{% if not existsIn(u, "nick") %}{% continue %}{% endif %}{{ u.nick }}{% endfor %}',
    ],
    [
      '{% for s in shapes %}{% if s.kind != "line" %}{% break %}{% endif %}{{ s.length }}{% endfor %}',
    ],
    ...['owner', 'owner != null', 'isObject(owner)', 'not (owner == null)'].map((test) => [
      guarded(test, '{{ owner.name }}'),
    ]),
    [
      guarded('isString(link)', '{{ link.url }}{% else %}{{ link.url }}{{ upper(link) }}'),
      'error unknown-variable link.url',
      'error wrong-type link',
    ],
    ['{% set has = existsIn(user, "nick") %}{% if has %}{{ user.nick }}{% endif %}'],
    [
      '{% set u = user %}{% set has = u.nick is defined %}{% set u = users.0 %}{% if has %}{{ u.nick }}{% endif %}',
      'optional-variable u.nick',
    ],
    [guarded('exists("meta.extra")', '{{ meta.extra.deep }}')],
    [guarded('existsIn(free, "a")', '{{ free.a }}{{ free.b }}')],
  ])

  describe('tags', () => {
    table([
      ...['shape', 'loose'].flatMap((s) => [
        [
          guarded(
            `${s}.kind == "circle"`,
            `{{ ${s}.radius }}{% elif "square" == ${s}.kind %}{{ ${s}.side }}{% else %}{{ ${s}.length }}`,
          ),
        ],
        [guarded(`${s}.kind in ["circle", "line"]`, `{% else %}{{ ${s}.side }}`)],
        [
          guarded(
            `${s}.kind == "circle" or ${s}.kind == "line"`,
            `{% if ${s}.kind != "line" %}{{ ${s}.radius }}{% endif %}`,
          ),
        ],
        [guarded(`existsIn(${s}, "radius")`, `{{ ${s}.center }}`)],
        [`{% set kind = ${s}.kind %}${guarded('kind == "square"', `{{ ${s}.side }}`)}`],
      ]),
      [guarded('shape.kind == "circle"', '{{ shape.side }}'), 'error unknown-variable shape.side'],
      [guarded('loose.kind == "circle"', '{{ loose.side }}'), 'undeclared-variable loose.side'],
      [guarded('shape.kind == "circle"', '{{ default(shape.side, 0) }}')],
    ])
  })

  describe('that the schema makes impossible', () => {
    table([
      [
        guarded('exists("legacy")', '{{ legacy.id + user }}{{ other }}'),
        'unknown-variable "legacy"',
      ],
      [guarded('existsIn(user, "nikc")', '{{ user.nikc }}'), 'unknown-variable "nikc"'],
      [
        '{{ default(user.nikc, "") }}{{ meta.titel is defined }}',
        'unknown-variable user.nikc',
        'undeclared-variable meta.titel',
      ],
      [guarded('isArray(user)', '{% for x in user %}{{ x.y }}{% endfor %}')],
      [guarded('user.role == "root"', '{{ secret }}'), 'impossible-comparison "root"'],
      ['{{ default(user.name, user.emial) }}', 'unknown-variable user.emial'],
      ['{% set colour = default(colour, "red") %}{{ colour }}'],
    ])
  })
})

describe('includes, blocks and macros', () => {
  const templates = {
    name: '{{ u.name }}{{ loop.index1 }}',
    nick: '{{ user.nick }}',
    base: '{% for u in users %}{% block row %}{% endblock %}{% endfor %}',
    forms: '{% macro field(of) %}{{ of.email }}{% endmacro %}',
  }
  table(
    [
      ['{% for u in users %}{% include "name" %}{% endfor %}'],
      ['{% for u in shapes %}{% include "name" %}{% endfor %}', 'error unknown-variable u.name'],
      ['{% if exists("user.nick") %}{% include "nick" %}{% endif %}'],
      ['{% include "nick" %}{% include "nick" %}', 'optional-variable user.nick'],
      [
        '{% extends "base" %}{% block row %}{{ u.name }}{{ u.z }}{% endblock %}',
        'error unknown-variable u.z',
      ],
      [
        '{% import "forms" as f %}{{ f.field(user) }}{{ f.field(of=shape) }}',
        'error unknown-variable of.email',
      ],
      [
        '{% macro m(x, k="u") %}{{ x.name if k == "u" else x.kind }}{% endmacro %}{{ m(user) }}{{ m(shape, "s") }}',
      ],
      [
        '{% macro m(x) %}{{ default(x.nick, "") }}{% if x %}{% endif %}{% endmacro %}{{ m(user.name) }}{{ m(user) }}',
      ],
      ['{% macro m(o={}) %}{{ default(o.size, 1) }}{% endmacro %}{{ m() }}'],
      [
        '{% macro m(x) %}{{ m([x]) }}{{ m({"a": x}) }}{{ user.z }}{% endmacro %}{{ m(1) }}',
        'error unknown-variable user.z',
      ],
      [
        '{% macro unused(x) %}{{ x.any }}{{ user.z }}{% endmacro %}',
        'error unknown-variable user.z',
      ],
    ],
    { templates },
  )

  it('leaves unused macros out of the module', () => {
    const { code, variables } = templateToModule(
      '{% macro m() %}unused {{ count }}{% endmacro %}',
      { schema },
    )
    expect([code.includes('unused'), variables]).toEqual([false, []])
  })
})

describe.each(['empty', 'keep'])('with missing: %s', (missing) => {
  table(
    [
      [
        '{{ user.nick }}{{ user.address.zip + "a" }}{% if title %}{{ title }}{% endif %}{% for t in user.tags %}{% endfor %}',
      ],
      [
        '{{ user.emial }}{{ meta.other }}',
        'unknown-variable user.emial',
        'undeclared-variable meta.other',
      ],
      ['{{ user.nick * 2 }}', 'error wrong-type user.nick'],
    ],
    { missing },
  )
})

describe('without a schema', () => {
  table(
    [
      [
        '{{ a.b + 1 }}{% if c %}{{ "a" in c }}{{ 1 + "a" }}{% endif %}{% set o = {"a": 1} %}{{ o.b }}',
      ],
      [
        '{% set s = "" %}{% if s %}{% endif %}{{ 1 if upper(a) else 2 }}',
        'string-condition s',
        'string-condition upper',
      ],
      ['{% set s = "" %}{% if a %}{% set s = b %}{% endif %}{% if s %}{% endif %}'],
      [
        '{% set o = {"a": 1} %}{{ "a" in o }}{% set s = "abc" %}{{ "a" not in s }}',
        'in-searches-values "a" in o',
        'in-searches-values "a" not in s',
      ],
      ['{{ not lower(a) }}', 'string-condition lower'],
      ['{% for word in split(a) %}{{ b or word }}{% endfor %}', 'string-condition word'],
      ['{% set l = ["a"] %}{{ "a" in l }}'],
    ],
    { schema: undefined },
  )
})

describe('messages', () => {
  it.each([
    ['{{ usr.name }}', "'usr.name' is not in the schema", "did you mean 'user.name'?"],
    [
      '{% for item in users %}{{ itme.name }}{% endfor %}',
      "'itme.name' is not in the schema",
      "did you mean 'item.name'?",
    ],
    ['{{ users.length }}', "'users.length' is not in the schema", "write 'length(users)'"],
    [
      '{{ first(users).nmae }}',
      "'first(users).nmae' is not in the schema",
      "did you mean 'first(users).name'?",
    ],
    ['{{ users[count].z }}', "'users[count].z' is not in the schema", undefined],
    [
      '{% for u in users %}{{ exists("u.nick") }}{% endfor %}',
      "'u.nick' is not in the schema",
      "'exists' looks in the data alone: write 'u.nick is defined'",
    ],
    ['{{ count.x }}', "'count.x' is not in the schema", "'count' is a number"],
    [
      '{{ user.address.city }}',
      "'user.address.city' may be missing: 'user.address' is optional",
      "write 'default(user.address.city, …)', or test 'user.address.city is defined' first",
    ],
    [
      '{% for x in labels %}{% endfor %}',
      "a loop needs an array, but 'labels' is an object",
      "write 'for key, x in labels'",
    ],
    [
      '{{ "a" + count }}',
      "'+' after a string needs a string, but 'count' is a number",
      "use '~' to join any values",
    ],
    ['{{ user.role == "amdin" }}', `'user.role' is never "amdin"`, 'did you mean "admin"?'],
    [
      '{{ user.role == "root" }}',
      `'user.role' is never "root"`,
      'it is one of "admin", "editor", "guest"',
    ],
    [
      '{% if not user.name %}{% endif %}',
      'every string is true, the empty one too',
      `write 'user.name == ""'`,
    ],
    [
      '{{ "a" in labels }}',
      "'in' searches an object's values, not its keys",
      `write 'existsIn(labels, "a")', or '"a" in values(labels)'`,
    ],
    [
      '{{ "a" in user.name }}',
      "'in' on a string tests for equality",
      `to look inside it, write 'replace(user.name, "a", "") != user.name'`,
    ],
    [
      '{% macro m(x) %}{{ x.side }}{% endmacro %}\n{{ m(user) }}',
      "'x.side' is not in the schema",
      'reached from <template>:2:4',
    ],
  ])('%s', (source, reason, hint) => {
    const { errors, warnings } = check(source, { schema })
    expect([...errors, ...warnings]).toMatchObject([{ reason, hint }])
  })

  it("name the comment's schema, and come all at once", () => {
    inFolder({ 'user.schema.json': JSON.stringify(schema) }, (folder) => {
      const source = '{# schema "./user.schema.json" #}\n<p>{{ user.emial }}</p>{{ count + "a" }}'
      const error = errorOf(() =>
        compileTemplate(source, { filename: join(folder, 'page.html.inja') }),
      )
      expect(error).toMatchObject({
        code: 'unknown-variable',
        reason: "'user.emial' is not in user.schema.json",
        hint: "did you mean 'user.email'?",
        line: 2,
        column: 7,
        others: [{ code: 'wrong-type' }],
      })
    })
  })

  it('are errors under strict', () => {
    expect(compileTemplate('{{ title }}', { schema }).warnings).toMatchObject([
      { code: 'optional-variable' },
    ])
    expect(errorOf(() => compileTemplate('{{ title }}', { schema, strict: true })).code).toBe(
      'optional-variable',
    )
  })
})

describe("the advice for 'or' as a fallback", () => {
  const advised = (source, options) => {
    const [{ hint }] = compileTemplate(`{{ ${source} }}`, options).warnings
    return compileTemplate(`{{ ${/^write '(.*)'$/.exec(hint)[1]} }}`, options)
  }

  it('renders what Jinja would', () => {
    const render = advised('nick or name or "nobody"')
    for (const nick of [undefined, null, '', 0, false, []])
      expect([render({ nick, name: 'Ada' }), render({ nick, name: '' })]).toEqual(['Ada', 'nobody'])
    expect([render({ nick: 'false' }), render({ nick: 7 })]).toEqual(['false', '7'])
  })

  it.each([
    ['title or user.name', { title: '', user: { name: 'Ada' } }, 'Ada'],
    ['user.nick or "nobody"', { user: {} }, 'nobody'],
    ['count or "none"', { count: 0 }, 'none'],
    ['owner.nick or "nobody"', { owner: null }, 'nobody'],
  ])('for %s gets no warning itself', (source, data, output) => {
    const render = advised(source, { schema, missing: 'empty' })
    expect([render(data), render.warnings]).toEqual([output, []])
  })

  it('is not given in a condition, and quotes no half of a call', () => {
    const hint = (source) => check(source, { schema }).warnings[0].hint
    expect(hint('{% if user.name or user.email %}{% endif %}')).toBe(`write 'user.name != ""'`)
    expect(hint('{{ upper(user.name) or "x" }}')).not.toContain('upper')
  })
})
