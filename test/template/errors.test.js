import { CompileError, compileTemplate, RenderError } from 'precast'
import { templateToModule } from 'precast/compiler'
import { describe, expect, it } from 'vitest'
import { describeEngines, shop } from './cases.js'
import { errorOf } from './engines.js'

describe('syntax errors', () => {
  it.each([
    ['a\n {{ name', "the tag opened at 2:2 is never closed: expected '}}'", 2, 2],
    ['{# note', "the comment opened at 1:1 is never closed: expected '#}'", 1, 1],
    ['{{ "a }}', "the string opened at 1:4 is never closed: expected '\"'", 1, 4],
    ['{{ a\n{{ b }}', "expected '}}' to close the tag opened at 1:1, found '{'", 2, 1],
    ['\n{% if a %}\n', "the 'if' opened at 2:1 is never closed: expected 'endif'", 2, 1],
    ['{% block a %}', "the 'block' opened at 1:1 is never closed: expected 'endblock'", 1, 1],
    [
      '{% for a in b %}\n{% endif %}',
      "expected 'endfor' to close the 'for' opened at 1:1, found 'endif'",
      2,
      4,
    ],
    ['{% endfor %}', "'endfor' can stand only after an open 'for'", 1, 1],
    ['{{ }}', "expected an expression, found '}}'", 1, 4],
    ['{{ a + }}', "expected an expression, found '}}'", 1, 8],
    ['{{ f(a b) }}', "expected ',' or ')', found 'b'", 1, 8],
    ['{{ {a: 1} }}', "expected a key in quotes, found 'a'", 1, 5],
    ['{% for a of b %}', "expected 'in', found 'of'", 1, 10],
    ['{% set a 1 %}', "expected '=', found '1'", 1, 10],
    ['{% %}', "expected a statement, found '%}'", 1, 4],
    ['a\r\nb\r\n{% incldue "a" %}', "unknown statement 'incldue'", 3, 4],
    ['{{ super() }}', "'super()' can stand only in a block", 1, 4],
  ])('%j', (source, reason, line, column) => {
    const error = errorOf(() => compileTemplate(source, { filename: 'page.inja' }))
    expect(error).toBeInstanceOf(CompileError)
    expect({ ...error }).toMatchObject({ reason, file: 'page.inja', line, column })
  })

  it.each([
    '## Usage\n',
    '## if you like it\n',
    '### Notes',
    '## for developers\n',
    '##\n',
    "## What's new\n",
  ])('names the way out for the heading %j', (source) =>
    expect(errorOf(() => compileTemplate(source)).message).toContain('lineStatement: false'),
  )

  it.each([
    ['{{ “a” }}', 'use straight quotes'],
    ['{{ a && b }}', "write 'and'"],
    ['{{ a || b }}', "write 'or', or for a missing value 'default(value, fallback)'"],
    ['{{ a ?? b }}', "write 'default(value, fallback)'"],
    ['{{ a ? 1 : 2 }}', "write 'a if test else b'"],
    ['{{ a === b }}', "write '=='"],
    ['{{ a !== b }}', "write '!='"],
    ['{% if !a %}', "write 'not'"],
    ['{% for k, v in a.b.items() %}{% endfor %}', "write 'for key, value in a.b'"],
    ['{{ a.upper() }}', "values have no methods: write 'a | upper'"],
    ['{% endfi %}', "did you mean 'endif'?"],
    ['{{ lenght(a) }}', "did you mean 'length'?"],
    ['{% include "a" %}', "give the option 'filename', 'templates' or 'load'"],
  ])('gives a hint for %j', (source, hint) =>
    expect(errorOf(() => compileTemplate(source)).hint).toBe(hint),
  )

  it('shows the line, in the template that holds it', () => {
    const error = errorOf(() =>
      compileTemplate('{% include "part" %}', { templates: { part: '\n<p>{{ uper(a) }}</p>' } }),
    )
    expect(error.message).toBe("unknown function 'uper'; did you mean 'upper'? (part:2:7)")
    expect(error.frame).toBe("2 | <p>{{ uper(a) }}</p>\n  |       ^^^^ did you mean 'upper'?")
  })

  it('refuses more arguments than the stack is sure to hold', () => {
    const call = (count) =>
      compileTemplate(`{{ f(${'1,'.repeat(count)}) }}`, {
        functions: { f: (...all) => all.length },
      })
    expect(call(1000)()).toBe('1000')
    expect(errorOf(() => call(1001)).reason).toBe("expected ')' after 1000 arguments, found '1'")
  })

  it('refuses a source that is no string', () => {
    for (const compile of [compileTemplate, templateToModule]) {
      expect(() => compile(Buffer.from('a'))).toThrow(
        "expected a template's source as a string, found object",
      )
    }
  })
})

it.each([
  ['load', { load: 'views' }],
  ['load', { load: async () => 'a' }],
  ['templates', { templates: 'views' }],
  ['templates.a', { templates: { a: Buffer.from('a') } }],
])('refuses a wrong %s', (name, options) => {
  const { code, reason } = errorOf(() => compileTemplate('{% include "a" %}', options))
  expect([code, reason]).toEqual(['invalid-option', expect.stringContaining(`'${name}'`)])
})

describe('warnings', () => {
  it.each([
    ['a or b and c', 'mixed-and-or', "write '(a or b) and c'"],
    ['not a == b', 'not-binds-tightly', "write 'not (a == b)'"],
    ['not a in b', 'not-binds-tightly', "write 'not (a in b)'"],
    ['a ^ 0.5', 'fractional-exponent', 'supply a function'],
    ['a ^ (1 / 3)', 'fractional-exponent', 'supply a function'],
  ])('%s', (expression, code, hint) => {
    const source = `\n{{ ${expression} }}`
    for (const compile of [compileTemplate, templateToModule]) {
      expect(compile(source).warnings).toMatchObject([
        { code, line: 2, hint: expect.stringContaining(hint) },
      ])
      expect(errorOf(() => compile(source, { strict: true })).code).toBe(code)
    }
  })

  it.each([
    ['{# schema a.schema.json #}', 'malformed-schema-comment', 'write \'schema "a.schema.json"\''],
    ['{# schema: "./a.yaml" #}', 'malformed-schema-comment', 'write \'schema "./a.yaml"\''],
    ['{# schema "a.json" validated #}', 'malformed-schema-comment', "only 'validate'"],
    ['{% for a in b %}{{ loop.first }}{% endfor %}', 'unknown-loop-field', "write 'loop.is_first'"],
    [
      '{% for a in b %}{{ loop.index-1 }}{% endfor %}',
      'unknown-loop-field',
      "write 'loop.index - 1'",
    ],
    [
      '{{ name or "guest" }}',
      'string-condition',
      `write 'name if default(name, "") != "" and name else "guest"'`,
    ],
  ])('%s', (source, code, hint) => {
    expect(compileTemplate(source).warnings).toMatchObject([
      { code, hint: expect.stringContaining(hint) },
    ])
  })

  it.each(['{# schema of the page: see a.json #}', '{{ loop.first }}'])('none for %s', (source) =>
    expect(compileTemplate(source).warnings).toEqual([]),
  )

  it.each([
    '(a or b) and c',
    'a or (b and c)',
    'a and b or c',
    'not (a == b)',
    '(not a) == b',
    'a not in b',
    'a ^ 2.0',
  ])('none for %s', (expression) =>
    expect(compileTemplate(`{{ ${expression} }}`).warnings).toEqual([]),
  )
})

describeEngines('render errors', (compile) => {
  const templates = {
    base: '<\n{% block body %}{% endblock %}\n {{ 1 / zero }}',
    list: '{% from "lib" import cell %}\n{% for n in nums %}{{ cell(n) }}{% endfor %}',
    lib: '{% macro cell(n) %}\n\n  {{ upper(inner(n)) }}{% endmacro %}{% macro inner(n) %}{{ n.id }}{% endmacro %}',
  }
  const failure = (source) =>
    errorOf(() => compile(source, { filename: 'page.inja', templates })(shop))

  it('name the place and the chain of includes and macro calls', () => {
    const error = failure(
      '{% extends "base" %}\n{% block body %}{% include "list" %}{% endblock %}',
    )
    expect(error).toBeInstanceOf(RenderError)
    expect(error).toMatchObject({ code: 'missing-variable', file: 'lib', line: 3, column: 61 })
    expect(error.chain).toEqual([
      { file: 'lib', line: 3, column: 12 },
      { file: 'list', line: 2, column: 23 },
      { file: 'page.inja', line: 2, column: 28 },
    ])
    expect(error.message).toBe(
      "variable 'n.id' not found (lib:3:61)\n  from lib:3:12\n  from list:2:23\n  from page.inja:2:28",
    )
  })

  it('name the parent that holds the expression', () => {
    expect(failure('{% extends "base" %}')).toMatchObject({
      code: 'division-by-zero',
      file: 'base',
      line: 3,
      column: 5,
    })
  })

  it("leave a macro's call out of the chain where its argument fails", () => {
    expect(failure('{% from "lib" import cell %}{{ cell(absent) }}')).toMatchObject({
      column: 37,
      chain: [],
    })
  })

  it('leave nothing behind for the next render', () => {
    const render = compile('{% macro m(n) %}{{ m(n - 1) if n else a }}{% endmacro %}{{ m(3) }}', {
      limits: { depth: 4 },
    })
    expect(errorOf(() => render({})).code).toBe('missing-variable')
    expect(render({ a: 1 })).toBe('1')
  })

  it('hold no raw control characters', () => {
    const noise = '\u001b[2J\u0007\u009b\u202e\r'
    const quoted = JSON.stringify(noise)
    const functions = {
      fail(text) {
        throw new Error(text)
      },
    }
    const sources = [
      '{{ int(a) }}',
      '{{ at({}, a) }}',
      '{{ fail(a) }}',
      `{{ ${noise} }}`,
      `{% include ${quoted} %}`,
    ]
    for (const source of [...sources, `{% include "${noise}?" %}`, `{{ 1 "${noise}" }}`]) {
      const options = {
        filename: `${noise}.inja`,
        functions,
        templates: { [noise]: '{{ absent }}' },
      }
      const { message, reason, frame = '' } = errorOf(() => compile(source, options)({ a: noise }))
      expect(message + reason + frame).not.toMatch(/[^\P{Cc}\n]|\u202e/u)
    }
  })
})
