import { templateToModule } from 'precast/compiler'
import { describe, expect, it } from 'vitest'
import { array, closed, string } from '../template-support.js'
import { typeErrors } from './support.js'

const page = closed(
  { title: string, 'links?': array({ $ref: '#/$defs/generator' }) },
  { title: 'Page', $defs: { generator: closed({ url: string }) } },
)

const MODULES = {
  page: ['{{ title }}', { schema: page }],
  names: [
    '{{ user.name }}{{ default(title, "") }}{{ @odd-name }}{% for x in list %}{{ x }}{{ inner }}{% endfor %}',
  ],
  optional: ['{% if exists("a") %}{{ a }}{% endif %}{{ exists("*/\\"\\n") }}'],
  dynamic: ['{{ exists(key) }}'],
  none: ['text'],
  jinja: ['{{ title | upper }}', { schema: page, dialect: 'jinja' }],
}

const USE = `
const text: string = page({ title: 'a', links: [{ url: 'b' }] }, { any: 'context' })
const data: Page = { title: 'a' }
const link: Generator = { url: 'a' }
for (const chunk of chunks(data)) chunk.length
const bytes: Uint8Array[] = [encode(data), page.encode(data, 'context'), none.encode()]
// @ts-expect-error
encode({ title: 1 })
// @ts-expect-error
page.encode({})
// @ts-expect-error
page({ title: 1 })
// @ts-expect-error
page({ title: 'a', titel: 'b' })
// @ts-expect-error
chunks({})
// @ts-expect-error
page()
jinja(data)
// @ts-expect-error
jinja({ title: 1 })

interface Model { user: { name: string }; list: readonly number[]; '@odd-name': number; more: boolean }
declare const model: Model
names(model)
names({ user: 1, list: [], '@odd-name': 1, title: 'a', inner: 2 })
// @ts-expect-error
names({ list: [], '@odd-name': 1 })
// @ts-expect-error
names({ ...model, titel: 'a' })
// @ts-expect-error
names()

optional()
optional(model)
optional({} as Record<string, unknown>)
// @ts-expect-error
optional({ b: 1 })
dynamic({ key: 'b', b: 1 })
declare const keyed: Model & { key: string }
dynamic(keyed)
none()
none({ any: 1 })
`

describe("a template's declarations", () => {
  it.each([
    ['esm', 'm', 'm'],
    ['cjs', 'c', 'c'],
    ['cjs', 'c', 'm'],
  ])('as %s (.%sjs) type the data for a .%sts file', (format, own, user) => {
    const files = Object.entries(MODULES).map(([name, [source, options]]) => [
      `${name}.d.${own}ts`,
      templateToModule(source, { ...options, format }).types,
    ])
    const imports = Object.keys(MODULES).map((name) => `import ${name} from './${name}.${own}js'\n`)
    const use = `${imports.join('')}import { chunks, encode, type Page, type Generator } from './page.${own}js'\n${USE}`
    expect(
      typeErrors({ ...Object.fromEntries(files), [`use.${user}ts`]: use }, { lib: ['es2015'] }),
    ).toEqual([])
  })

  const templates = { part: '{{ a }}{{ x }}', base: '{{ b }}' }
  it.each([
    ['{{ a and b }}{{ c if d else e }}{{ default(f, g) }}', 'a b? c? d e? f? g?'],
    ['{% if a %}{{ b }}{{ c }}{% elif d %}{{ b }}{% else %}{{ b }}{% endif %}', 'a b c? d?'],
    ['{% set x = 1 %}{% include "part" %}', 'a'],
    ['{% for x in l %}{% include "part" %}{% endfor %}{% include "part" %}', 'a l x?'],
    ['{% if a %}{% extends "base" %}{% endif %}{{ c }}', 'a b? c?'],
    ['{% macro m(p) %}{{ p }}{{ a }}{{ m(p) if b else "" }}{% endmacro %}{{ m(c) }}', 'a b c'],
    ['{% set user.seen = true %}{{ user.name }}{% set own.a = 1 %}{{ own.a }}', 'user?'],
  ])('list the names that %s reads', (source, expected) => {
    const { types } = templateToModule(source, { templates })
    expect(types.match(/(?<=^ {2})\w+\??(?=: unknown)/gm).join(' ')).toBe(expected)
  })
})
