import { checkDocument, completionsAt, definitionsAt, hoverAt } from 'precast/editor'
import { describe, expect, it } from 'vitest'
import { SHOP, withCursor } from './support.js'

const PERSON = 'name email größe'
const ORDER = 'buyer state total'

const templates = {
  base: '{% block head %}{% endblock %}{% for o in orders %}{% block row %}{% endblock %}{% endfor %}',
  forms: '{# Draws a field. #}{% macro input(name, size=20) %}{% endmacro %}',
  broken: '{% if %}',
}

function at(query, marked, options) {
  const { text, offset } = withCursor(marked)
  return query({ kind: 'template', text, options: { schema: SHOP, templates, ...options } }, offset)
}

const labels = (marked, options, kinds = /./) =>
  (at(completionsAt, marked, options)?.items ?? [])
    .filter(({ kind }) => kinds.test(kind))
    .map(({ label }) => label)

describe.each(['inja', 'jinja', 'huggingface', 'nunjucks'])('in the dialect %s', (dialect) => {
  it.each([
    ['{{ ▮', 'title owner orders stock'],
    ['{{ owner.▮', PERSON],
    ['{{ owner.na▮ }} and {{ title', PERSON],
    ['{{ owner.▮\n<p>{{ title }}</p>', PERSON],
    ['{{ [1, (owner.▮', PERSON],
    ['{% if title and owner.▮', PERSON],
    ['{% if title %}{% elif owner.▮ %}', PERSON],
    ['{% for o in orders %}{{ o.▮', ORDER],
    ['{% for o in orders %}{% set b = o.buyer %}{{ b.▮ }}{% endfor %}', PERSON],
    ['{% for o in orders %}{% for p in [o.buyer] %}{{- p.▮ -}}', PERSON],
    ['{% set o = orders | first %}{{ o.▮', ORDER],
    ['{% macro card(p) %}{{ p.▮ }}{% endmacro %}{{ card(owner) }}', PERSON],
    ['{% macro card(p) %}{{ p.▮\n{% endmacro %}{{ card(owner) }}', PERSON],
    ['{% if ( %}{{ 1 + }}{% endfor %}{% nonsense %}{{ owner.▮', PERSON],
    ['{% include "broken" %}{{ nope(1) }}{{ owner.▮', PERSON],
    ['{% extends "base" %}{% block head %}{{ owner.▮', PERSON],
    ['{{ title.▮', ''],
    ['owner.▮', ''],
    ['{# owner.▮ #}', ''],
    ['{% raw %}{{ owner.▮ }}{% endraw %}', ''],
  ])('the fields at %j are %j', (marked, expected) => {
    expect(labels(marked, { dialect }, /field/).join(' ')).toBe(expected)
  })

  it.each([
    ['{% for o in orders %}{% set n = 1 %}{{ ▮', ['o', 'n', 'loop'], []],
    ['{% for o in orders %}{% endfor %}{{ ▮', ['title', 'range'], ['o', 'loop']],
    ['{% for o in orders %}{{ loop.▮', ['index'], ['title']],
    ['{% macro card(p) %}{{ ▮', ['p', 'card'], []],
    ['{{ title | ▮', ['upper', 'join'], ['owner']],
    ['{{ title is ▮', ['defined'], ['owner']],
    ['{% for o in orders %}{% if o.state == "▮', ['open', 'paid'], ['title']],
    ['{% for o in orders %}{% if o.state in ["open", "▮', ['paid'], ['title']],
    ['{% for o in orders %}{% if o %}{% ▮', ['endif', 'else', 'set'], ['endfor']],
    ['{% include "▮', ['base', 'forms'], ['title']],
    ['{% extends "base" %}{% block ▮', ['head', 'row'], []],
    ['{% from "forms" import ▮', ['input'], ['upper']],
    ['{% import "forms" as f %}{{ f.▮', ['input'], ['upper']],
  ])('completion at %j offers %j, and not %j', (marked, offered, withheld) => {
    const found = labels(marked, { dialect })
    expect(found).toEqual(expect.arrayContaining(offered))
    expect(found.filter((label) => withheld.includes(label))).toEqual([])
  })

  it.each([
    ['{{ own▮er }}', /owner: \{ name, email, größe \}.*Somebody with an account/s],
    ['{{ ord▮ers }}', 'orders: { buyer, state, total }[]'],
    ['{{ owner.grö▮ße }}', /größe\?: number.*Deprecated/s],
    ['{% for o in orders %}{{ o.st▮ate }}', 'state: "open" | "paid"'],
    ['{% for o in orders %}{{ ▮o }}', 'o: { buyer, state, total }'],
    ['{% from "forms" import input %}{{ in▮put("a") }}', /input\(name, size=20\).*Draws a field/s],
    ['{{ title | up▮per }}', /upper.*upper case/s],
  ])('hover at %j', (marked, expected) => {
    expect(at(hoverAt, marked, { dialect }).markdown).toMatch(expected)
  })

  it.each([
    ['{% for o in orders %}{{ ▮o.total }}', '<template>:1:8'],
    ['{% set a = 1 %}\n{% set a = 2 %}{{ ▮a }}', '<template>:2:8'],
    ['{% macro m(a, b) %}{{ ▮b }}{% endmacro %}{{ m(1, 2) }}', '<template>:1:15'],
    ['{% import "forms" as f %}{{ f.in▮put("a") }}', 'forms:1:30'],
    ['{% extends "base" %}{% block head %}{{ su▮per() }}', 'base:1:10'],
  ])('the definition of %j is at %s', (marked, expected) => {
    const found = at(definitionsAt, marked, { dialect })
    expect(found.map(({ file, line, column }) => `${file}:${line}:${column}`)).toEqual([expected])
  })
})

it.each([
  ['## for o in orders\n{{ o.▮', {}, ORDER],
  ['## if owner.▮\n', {}, PERSON],
  ['{% for name, item in stock %}{{ item.▮', {}, 'count'],
  ['{{ first(orders).▮', {}, ORDER],
  ['{{ exists("owner.▮', {}, PERSON],
  ['{% extends "base" %}{% block row %}{{ o.▮', {}, ORDER],
  ['<% for o in orders %><< o.▮', { statement: ['<%', '%>'], expression: ['<<', '>>'] }, ORDER],
  ['{% set a = { "b": 1 } %}{{ a.▮', { schema: undefined }, 'b'],
])("Inja's fields at %j", (marked, options, expected) => {
  expect(labels(marked, options, /field/).join(' ')).toBe(expected)
})

it.each([
  ['jinja', '{% with b = owner %}{{ b.▮', PERSON],
  ['jinja', '{% for o in orders if o.▮', ORDER],
  ['jinja', '{% for name, item in stock.items() %}{{ item.▮', 'count'],
  ['jinja', '{{ owner["▮', PERSON],
  ['jinja', '{{ owner.get("▮', PERSON],
  ['jinja', '{{ orders | sort(attribute="▮', ORDER],
  ['jinja', '{{ (orders | selectattr("total") | first).▮', ORDER],
  ['jinja', '{% macro m() %}{{ caller(owner) }}{% endmacro %}{% call(p) m() %}{{ p.▮', PERSON],
  ['huggingface', '{% generation %}{{ owner.▮', PERSON],
  ['nunjucks', '{% for name, item in stock %}{{ item.▮', 'count'],
  ['nunjucks', '{% extends "base" %}{% block row %}{{ o.▮', ORDER],
  ['inja', '{# dialect "jinja" #}{% with b = owner %}{{ b.▮', PERSON],
])('the fields in %s at %j', (dialect, marked, expected) => {
  expect(labels(marked, { dialect }, /field/).join(' ')).toBe(expected)
})

it.each([
  ['{% with a = 1, b = a %}{{ ▮b }}', 16],
  ['{% call(a, b) m(b) %}{{ ▮b }}', 12],
  ['{% for a, b in b %}{{ ▮b }}', 11],
])("Jinja's definition of %j is in column %i", (marked, column) => {
  expect(at(definitionsAt, marked, { dialect: 'jinja' })).toMatchObject([{ column }])
})

it.each(['inja', 'jinja', 'huggingface', 'nunjucks'])(
  'documents every function of %s',
  (dialect) => {
    const items = ['{{ title | ▮', '{{ ▮']
      .flatMap((marked) => at(completionsAt, marked, { dialect }).items)
      .filter(({ kind }) => kind === 'function')
    expect(items.length).toBeGreaterThan(40)
    expect(items.filter(({ documentation }) => !documentation).map(({ label }) => label)).toEqual(
      [],
    )
  },
)

it('a check returns every error, with both of its ends', () => {
  const text = '{{ titel }}\n{{ owner.emial }}'
  expect(checkDocument({ kind: 'template', text, options: { schema: SHOP } }).errors).toMatchObject(
    [
      { line: 1, column: 4, endLine: 1, endColumn: 9 },
      { line: 2, column: 4, endLine: 2, endColumn: 15 },
    ],
  )
})
