import fc from 'fast-check'
import { compileSchema } from 'precast'
import { schemaToModule } from 'precast/compiler'
import { expect, it } from 'vitest'

const REWRITTEN = [
  '',
  '.*',
  '(.*)',
  '^.*',
  '^$',
  '^a',
  '^a.*',
  'a$',
  '^ab$',
  'a\\.b',
  '^(a|b\\|0|ab)$',
  '^\\d{2}$',
  '^[a-b_.]{0,3}$',
  '^[\\w-]{1,2}$',
]
const KEPT = ['.+', '(.+)', '^.+', '^.+$', '^.*$', '^[^a]{2}$', '^a|b$', '^(a|b)+$']

const text = fc.string({ unit: fc.constantFrom(...'ab0_.-|\n\r\u2028é🙂٣'), maxLength: 4 })

it.each([...REWRITTEN, ...KEPT])('matches what the regular expression /%s/ matches', (pattern) => {
  const { is } = compileSchema({ pattern })
  const expression = new RegExp(pattern, 'u')
  fc.assert(
    fc.property(text, (value) => is(value) === expression.test(value)),
    { seed: 6, numRuns: 3000 },
  )
  expect(schemaToModule({ pattern }).code.includes('.test(')).toBe(KEPT.includes(pattern))
})
