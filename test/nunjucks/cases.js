import { describe, expect, it } from 'vitest'
import { engines, errorOf } from '../template/engines.js'
import { outcomeOf, renderWithNunjucks } from './oracle.js'
import { randomData } from './random.js'

export const FAILS = Symbol('fails')

const { module, api, evaluator } = engines

/** The three ways to run a template: built ahead, compiled at run time, and without `eval`. */
export const nunjucksEngines = Object.entries({ module, api, evaluator }).map(([name, compile]) => [
  name,
  (source, options) => compile(source, { dialect: 'nunjucks', ...options }),
])

/**
 * Declares a test for each source, or `[source, options]`. Every engine must render what Nunjucks
 * renders. If `options` is `FAILS`, they must all fail, and so must Nunjucks.
 */
export function describeLikeNunjucks(title, cases) {
  describe(title, () => {
    for (const [source, given] of cases.map((each) => [each].flat())) {
      it(JSON.stringify(source), async () => {
        const { data = randomData, ...options } = given === FAILS ? {} : (given ?? {})
        const { text, error } = await outcomeOf(() =>
          renderWithNunjucks(source, data(), { ...options }),
        )
        if (given === FAILS) expect(text).toBeUndefined()
        else expect(error).toBeUndefined()
        for (const [name, compile] of nunjucksEngines) {
          const render = () => compile(source, options)(data())
          if (error) expect(errorOf(render).name, name).toMatch(/^(Compile|Render)Error$/)
          else expect(render(), name).toBe(text)
        }
      })
    }
  })
}
