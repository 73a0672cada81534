import { compileTemplate } from 'precast'
import { templateToModule } from 'precast/compiler'
import { describe, expect, it } from 'vitest'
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

const person = closed({
  name: string,
  email: string,
  'nick?': string,
  'address?': closed({ city: string }),
})
const schema = closed({
  user: person,
  users: array(person),
  'guests?': array(person),
  shapes: array({
    oneOf: [
      closed({ kind: { const: 'disc' }, radius: number }),
      closed({ kind: { const: 'box' }, side: number }),
    ],
  }),
  stock: { type: 'object', additionalProperties: closed({ amount: integer }) },
  settings: open({ theme: string }),
  'layout?': string,
  flag: boolean,
  total: number,
  cart: closed({ items: array(person) }),
})

const templates = {
  row: '{{ u.name }}{{ u.emial }}',
  shared: '{% if item %}{{ item.name }}{% endif %}{{ label }}',
  forms:
    '{% macro card(p) %}{{ p.emial }}{% endmacro %}{% macro me() %}{{ user.nmae }}{% endmacro %}',
  base: '{% set site = user %}{% block head %}{{ user.emial }}{% endblock %}{% block body %}{% endblock %}',
  list: '{% for u in users %}{% block item %}{% endblock %}{% endfor %}',
  again: '{% if flag %}{% include "again" %}{% endif %}{{ user.emial }}',
}
const scoped = '{% for u in users %}{% block item scoped %}{% endblock %}{% endfor %}'

const typo = (...texts) => texts.map((text) => `error unknown-variable ${text}`)

function table(options, rows) {
  it.each(rows.map(([source, ...expected]) => [source, expected.flat()]))(
    '%s',
    (source, expected) => {
      expect(diagnostics(source, { schema, templates, ...options })).toEqual(expected)
    },
  )
}

describe.each(['jinja', 'huggingface', 'nunjucks'])('%s', (dialect) => {
  it('fails the build on a misspelt field, and names the right one', () => {
    const options = { dialect, templates: { 'a.schema.json': JSON.stringify(schema) } }
    for (const compile of [compileTemplate, templateToModule]) {
      expect(() => compile('{# schema "a.schema.json" #}{{ user.emial }}', options)).toThrow(
        "'user.emial' is not in a.schema.json; did you mean 'user.email'?",
      )
    }
  })

  describe('finds', () =>
    table({ dialect }, [
      [
        '{{ usr.name }}{{ user["emial"] }}{{ users[0].nmae }}',
        typo('usr', 'user["emial"]', 'users[0].nmae'),
      ],
      [
        '{% for u in users %}{{ u.emial }}{{ loop.idnex }}{% endfor %}',
        typo('u.emial', 'loop.idnex'),
      ],
      ['{% for u in guests | default([]) %}{{ u.emial }}{% endfor %}', typo('u.emial')],
      ['{% for u in guests or users %}{{ u.emial }}{% endfor %}', typo('u.emial')],
      ['{% for u in users | sort | reverse %}{{ u.emial }}{% endfor %}', typo('u.emial')],
      ['{% for row in users | batch(2) %}{{ row[0].emial }}{% endfor %}', typo('row[0].emial')],
      ['{% for k, v in stock | dictsort %}{{ v.amonut }}{% endfor %}', typo('v.amonut')],
      ['{{ (users | first).emial }}', typo('(users | first).emial')],
      ['{{ users | selectattr("nikc") | join(",", "emial") }}', typo('nikc', 'emial')],
      ['{% set u = user if flag else users[1] %}{{ u.emial }}', typo('u.emial')],
      ['{% set d = { "who": user } %}{{ d.who.emial }}', typo('d.who.emial')],
      ['{% set text %}{{ user.emial }}{% endset %}{{ txet }}', typo('user.emial', 'txet')],
      ['{% if user.nikc %}{% endif %}', typo('user.nikc')],
      ['{% for u in users %}{% endfor %}{{ u }}', typo('u')],
      ['{% macro m(p) %}{{ p.emial }}{% endmacro %}{{ m(user) }}', typo('p.emial')],
      [
        '{% macro m(a, p=user) %}{{ p.emial }}{{ a.sied }}{% endmacro %}{{ m(a=shapes[0]) }}',
        typo('p.emial', 'a.sied'),
      ],
      [
        '{% macro m(p) %}{{ p.emial }}{% endmacro %}{{ m(user) }}{{ m(settings | int) }}',
        typo('p.emial'),
      ],
      ['{% macro unused(p) %}{{ p.any }}{{ user.emial }}{% endmacro %}', typo('user.emial')],
      [
        '{% macro m() %}{{ caller(user) }}{% endmacro %}{% call(p) m() %}{{ p.emial }}{% endcall %}',
        typo('p.emial'),
      ],
      ['{% from "forms" import card as c %}{{ c(user) }}', typo('p.emial')],
      ['{% import "forms" as f with context %}{{ f.me() }}', typo('user.nmae')],
      ['{% for u in users %}{% include "row" %}{% endfor %}', typo('u.emial')],
      ['{% include "again" %}', typo('user.emial')],
      ['{% extends "base" %}{% block head %}{{ site.nmae }}{% endblock %}', typo('site.nmae')],
      ['{% extends "base" %}{% block head %}{{ super() }}{% endblock %}', typo('user.emial')],
      [
        '{% extends layout %}{% block a %}{{ unknown }}{{ user.emial }}{% endblock %}',
        typo('user.emial'),
      ],
      [
        '{% if debug or debug == "" %}{% endif %}',
        'unknown-variable debug',
        'unknown-variable debug',
      ],
      ['{{ settings.tehme }}', 'undeclared-variable settings.tehme'],
      ['{{ user.nikc | default("") }}', 'unknown-variable user.nikc'],
      [
        '{% for s in shapes %}{% if s.kind == "dsic" %}{% endif %}{% endfor %}',
        'impossible-comparison "dsic"',
      ],
      [
        '{% for s in shapes %}{% if s.kind == "box" %}{{ s.radius }}{% endif %}{% endfor %}',
        'unknown-variable s.radius',
      ],
    ]))

  describe('accepts', () =>
    table({ dialect, functions: { shout: String }, globals: { site: {} } }, [
      ['{{ user.nick }}{{ user.nick or user.name }}{{ user.name[0] }}{{ users[-1].name }}'],
      ['{{ range(3) }}{{ site.anything }}{{ shout(user).anything }}{{ (user | shout).anything }}'],
      [
        '{% if user.address %}{{ user.address.city }}{% endif %}{{ user.address and user.address.city }}',
      ],
      ['{% if user.address != undefined %}{{ user.address.city }}{% endif %}'],
      ['{% if user.address is defined %}{{ user.address.city }}{% endif %}'],
      ['{% if "address" in user %}{{ user.address.city }}{% endif %}'],
      ['{% set has = user.address is defined %}{% if has %}{{ user.address.city }}{% endif %}'],
      ['{% if guests | length > 0 %}{{ guests[0].name }}{% endif %}'],
      ['{% for u in users | selectattr("address") %}{{ u.address.city }}{% endfor %}'],
      [
        '{% for s in shapes %}{{ s.radius if s.kind == "disc" else s.side }}{{ s.side }}{% endfor %}',
      ],
      ['{% if flag %}{% set x = user %}{% endif %}{{ x }}{% if x %}{{ x.name }}{% endif %}'],
      ['{% if not layout %}{% set layout = "plain" %}{% endif %}{{ layout | upper }}'],
      ['{% macro m(x) %}{{ x.nick }}{{ x.theme }}{% endmacro %}{{ m(user) }}{{ m(settings) }}'],
      ['{% macro m(x, y) %}{{ x.a }}{{ y }}{% endmacro %}{{ m({ "b": 1 }) }}'],
      [
        '{% macro a() %}{{ b() }}{{ late.name }}{% endmacro %}{% macro b() %}{{ a() if flag }}{% endmacro %}{% set late = user %}{{ a() }}',
      ],
      ['{% macro m() %}{{ user.name }}{% endmacro %}{{ m() }}{% set user = settings %}'],
      ['{% for user in shapes %}{{ user.kind }}{% endfor %}{{ user.name }}'],
      [
        '{% set label = 1 %}{% for item in users %}{% include "shared" %}{% endfor %}{% include "shared" %}',
      ],
      ['{% import "forms" as f %}{{ f.me() }}'],
      [
        '{% extends "base" %}{% set extra = 1 %}{% block head %}{{ extra }}{{ site.name }}{% endblock %}',
      ],
      ['{{ stock[layout].amount }}{{ stock.tea.amount }}{{ settings[layout] }}'],
    ]))
})

describe.each(['jinja', 'huggingface'])("Jinja's own syntax in %s", (dialect) =>
  table({ dialect, templates: { scoped } }, [
    ['{% with u = user %}{{ u.emial }}{% endwith %}{{ u }}', typo('u.emial', 'u')],
    ['{% for k, v in stock.items() %}{{ k.upper() }}{{ v.amonut }}{% endfor %}', typo('v.amonut')],
    ['{% for u in users[1:] + users if u.nick %}{{ u.emial }}{% endfor %}', typo('u.emial')],
    ['{% for a in users | map(attribute="address") %}{{ a.ctiy }}{% endfor %}', typo('a.ctiy')],
    [
      '{% for g, us in users | groupby("address.ctiy") %}{{ us[0].nmae }}{% endfor %}',
      typo('ctiy', 'us[0].nmae'),
    ],
    [
      '{% for u in users recursive %}{{ u.nick }}{{ u.sied }}{{ loop(shapes) }}{% endfor %}',
      typo('u.sied'),
    ],
    ['{% extends "scoped" %}{% block item %}{{ u.emial }}{% endblock %}', typo('u.emial')],
    ['{{ user.get("nikc") }}{{ user.get("nick", "") }}', typo('"nikc"')],
    ['{{ users.length }}', typo('users.length')],
    ['{{ cart.items }}{{ cart.items() }}{{ cart["items"][0].name }}', 'hidden-property cart.items'],
    ['{% for x in total %}{% endfor %}', 'error wrong-type total'],
    ['{{ user.address.city }}', 'optional-variable user.address'],
    [
      '{% for u in users %}{% if not u.address %}{% continue %}{% endif %}{{ u.address.city }}{% endfor %}',
    ],
    ['{% for u in users %}{% if not loop.first %}{{ loop.previtem.name }}{% endif %}{% endfor %}'],
    [
      '{% set ns = namespace(u=none) %}{% for u in users %}{% set ns.u = u %}{% endfor %}{{ ns.u.name }}',
    ],
    ['{% set _ = user.update({ "age": 1 }) %}{{ user.age }}'],
    ['{% for user in shapes %}{% block a %}{{ user.name }}{% endblock %}{% endfor %}'],
    ['{% if flag == 1 %}{{ user.name.title }}{{ user.keys }}{% endif %}'],
  ]),
)

describe("Nunjucks' own syntax", () =>
  table({ dialect: 'nunjucks' }, [
    ['{% for k, v in stock %}{{ k.length }}{{ v.amonut }}{% endfor %}', typo('v.amonut')],
    ['{% extends "list" %}{% block item %}{{ u.emial }}{% endblock %}', typo('u.emial')],
    ['{% for k, us in users | groupby("nick") %}{{ us[0].nmae }}{% endfor %}', typo('us[0].nmae')],
    ['{{ users.length }}{{ user.address.city }}{{ total == "1" }}{{ cart.items }}'],
    ['{% set x = user %}{% for s in shapes %}{{ x.kind }}{% set x = s %}{% endfor %}{{ x.kind }}'],
    [
      '{% for s in shapes %}{% switch s.kind %}{% case "disc" %}{{ s.radius }}{% case "box" %}{{ s.side }}{% endswitch %}{% endfor %}',
    ],
  ]))

describe("with missing: 'error'", () =>
  table({ dialect: 'jinja', missing: 'error' }, [
    ['{{ user.nick }}', 'optional-variable user.nick'],
    ['{% if user.nick is defined %}{{ user.nick }}{% endif %}{{ user.nick | default("") }}'],
  ]))

it('knows that raise_exception ends the render', () => {
  const source = '{% if not guests %}{{ raise_exception("none") }}{% endif %}{{ guests[0].name }}'
  expect(diagnostics(source, { schema, dialect: 'huggingface' })).toEqual([])
})

it("writes its hints in the dialect's syntax", () => {
  const { errors, warnings } = check('{{ users.size }}{{ guests[0] }}', {
    schema,
    dialect: 'jinja',
  })
  expect([...errors, ...warnings].map(({ hint }) => hint)).toEqual([
    "write 'users | length'",
    "write 'guests | default(…)', or test 'guests is defined' first",
  ])
})
