import { fullFormats } from 'ajv-formats/dist/formats.js'
import { buildValidator } from 'precast/fastify'
import { expect, it } from 'vitest'

const TIMES = ['10:00:00', '23:59:60', '22:59:60.5', '24:00:00', '10:60:00', '10:00'].flatMap(
  (time) => ['', 'Z', 'z', '-01', '+0100', '-01:00', '+24:00', '+1'].map((offset) => time + offset),
)

const SAMPLES = [
  ...TIMES,
  ...['T', 't', ' ', '_'].flatMap((mark) => TIMES.map((time) => `2024-02-29${mark}${time}`)),
  ...`2023-02-29 2024-12-31 2024-1-1 P1Y2D P1W PT P PT1H2S p1d P1W2D a@b a@b.c a.@b.c "a"@b.c a@[1.2.3.4]
    a@b-.c A+b@c--d.e example.com example.com. -a.com a_b 1.2.3.4 01.2.3.4 256.1.1.1 ::1 1::2::3
    ::ffff:1.2.3.4 http://a.com/b?c#d http://a.com?c http://localhost https://u:p@a.co:8080/ urn:a:b
    http://10.0.0.1 http://8.8.8.8 http://8.8.8.0 http://230.1.1.1 ftp://é.fr a: //a /a/b /a~2 /a~0 0/a
    1# 01 #/a%20b #/a~ #a {a} {a {+a,b*} ( a\\Z \\- YQ== YQ= YWJj Y=== %zz
    123e4567-e89b-12d3-a456-426614174000 URN:UUID:123e4567-e89b-12d3-a456-426614174000`.split(
    /\s+/,
  ),
  '',
  'a b',
  ...[0, 1.5, 2 ** 31 - 1, 2 ** 31, -(2 ** 31), 2 ** 60],
]

it.each(Object.entries(fullFormats))(
  'takes for %s what ajv-formats takes',
  (format, definition) => {
    const { validate: test = definition, type = 'string' } = definition
    const theirs = (value) =>
      test === true || (test instanceof RegExp ? test.test(value) : test(value))
    const ours = buildValidator()({ schema: { type, format } })
    const samples = SAMPLES.filter((value) => typeof value === type)
    expect(samples.filter((value) => ours(value))).toEqual(samples.filter(theirs))
  },
)

it.each([
  ['date', '2024-01-02', '2024-01-01'],
  ['time', '10:00:00Z', '10:30:00+01:00'],
  ['date-time', '2024-01-01T10:00:00Z', '2024-01-01T10:30:00+01:00'],
  ['iso-time', '10:00:00', '09:00:00'],
  ['iso-date-time', '2024-01-01 10:00:00', '2024-01-01T09:00:00'],
])('compares values of %s', (format, formatMinimum, earlier) => {
  const validate = buildValidator()({ schema: { type: 'string', format, formatMinimum } })
  expect([validate(formatMinimum), validate(earlier)]).toEqual([true, false])
})
