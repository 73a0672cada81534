import { parse } from 'acorn'
import fc from 'fast-check'
import { CompileError, compileTemplate, RenderError } from 'precast'
import { templateToModule } from 'precast/compiler'
import { expect, it } from 'vitest'
import { deepFreeze, shop } from './cases.js'
import { engines } from './engines.js'
import { programs, runs } from './random.js'

const data = deepFreeze({ ...shop, keyed: { '<k>': `"'` } })
const functions = { echo: (value) => `${typeof value}${typeof value === 'string' ? value : ''}` }

/** The output, or the error, which must be one of ours and have a place. */
function resultOf(compile, source, options) {
  try {
    return compile(source, options)(data)
  } catch (error) {
    if (
      !(error instanceof CompileError || error instanceof RenderError) ||
      !(error.line > 0 && error.column > 0)
    )
      throw error
    const { code, reason, file, line, column, chain } = error
    return { code, reason, file, line, column, chain }
  }
}

const settings = fc.record({
  autoescape: fc.boolean(),
  trimBlocks: fc.boolean(),
  lstripBlocks: fc.boolean(),
  missing: fc.constantFrom('error', 'empty', 'keep'),
  keyOrder: fc.constantFrom('sorted', 'insertion'),
  limits: fc.constantFrom({}, {}, { steps: 1e9 }, { output: 1e7 }),
})

it('all engines agree on random templates, and leave the data as it was', () => {
  const before = structuredClone(data)
  const kinds = []
  const agree = fc.property(
    programs(['safe', 'tojson']),
    settings,
    ({ source, templates }, chosen) => {
      const options = { ...chosen, templates, functions }
      const expected = resultOf(engines.evaluator, source, options)
      for (const [name, compile] of Object.entries(engines))
        expect(resultOf(compile, source, options), name).toEqual(expected)
      kinds.push(expected.code ?? 'output')
    },
  )
  fc.assert(agree, runs(250))
  expect(data).toEqual(before)
  expect(kinds.filter((kind) => kind === 'output').length).toBeGreaterThan(kinds.length / 2)
  expect(kinds).toEqual(expect.arrayContaining(['missing-variable', 'wrong-type']))
  expect(kinds).not.toContain('unexpected-token')
})

it('autoescape lets no data through, whatever functions, macros, captures and filters it meets', () => {
  let escapes = 0
  const holds = fc.property(programs([]), ({ source, templates }) => {
    for (const compile of [engines.api, engines.evaluator]) {
      const output = resultOf(compile, source, {
        templates,
        functions,
        autoescape: true,
        missing: 'empty',
      })
      if (typeof output !== 'string') return
      expect(output).not.toMatch(/[<>"']/)
      escapes += output.includes('&lt;')
    }
  })
  fc.assert(holds, runs(400))
  expect(escapes).toBeGreaterThan(200)
})

const PIECES =
  `{{ }} {% %} {# #} {{- -}} {%- -%} {%+ ## if else elif endif for in endfor set endset block endblock macro endmacro
  filter endfilter raw endraw include extends import from as break continue is defined not and or super default upper m loop
  name nums.0 "part" 'a' " ' \\ \\u 1 1.5e 0 ( ) [ ] { } , : . | = == ~ - + * / % ^ < é \ud800 \0`.split(
    /\s+/,
  )

const piece = fc.constantFrom(...PIECES, ' ', '\n', '\r', '\n##')
const soup = fc
  .array(fc.tuple(piece, fc.constantFrom('', ' ', ' ')), { maxLength: 14 })
  .map((all) => all.flat().join(''))
const edits = fc.array(fc.tuple(fc.nat(), fc.nat(4), piece), { minLength: 1, maxLength: 2 })

it('any text compiles to a module that parses, or is refused with a place', () => {
  const samples = fc
    .sample(programs([]), { seed: 1, numRuns: 200 })
    .flatMap(({ source, templates }) => [source, ...Object.values(templates)])
    .map((source) => source.replaceAll('echo', 'string'))
  const damaged = fc
    .tuple(fc.constantFrom(...samples), edits)
    .map(([source, changes]) =>
      changes.reduce(
        (text, [at, cut, put]) =>
          text.slice(0, at % (text.length + 1)) + put + text.slice((at % (text.length + 1)) + cut),
        source,
      ),
    )
  const sources = fc.oneof(
    soup,
    soup.map((text) => `{{ ${text} }}`),
    soup.map((text) => `{% ${text} %}`),
    damaged,
    fc.string({ unit: 'binary' }),
  )
  const templates = {
    part: '',
    base: '{% block b %}{% endblock %}',
    lib: '{% macro m(a) %}{% endmacro %}',
  }
  const holds = fc.property(sources, (source) => {
    const options = { templates, limits: { steps: 1e5 } }
    const result = resultOf(compileTemplate, source, options)
    if (typeof result === 'string')
      parse(templateToModule(source, options).code, { ecmaVersion: 2022, sourceType: 'module' })
  })
  fc.assert(holds, runs(3000))
})
