import { describe, expect, it } from 'vitest'
import { formatHelper, formatNames } from '../../dist/src/compiler/schema/formats.js'
import { decodeBase64, isJsonText } from '../../dist/src/runtime/formats/index.js'
import { decodePunycode, encodePunycode } from '../../dist/src/runtime/formats/punycode.js'
import { checkerOf } from './support.js'

const a = (count) => 'a'.repeat(count)
const nameOfLength = (length) => `${a(63)}.${a(63)}.${a(63)}.${a(length - 192)}`
const words = (...args) =>
  String.raw(...args)
    .trim()
    .split(/\s+/)

const examples = {
  date: {
    valid: words`2024-02-29 2000-02-29 0000-02-29 2023-12-31`,
    invalid: words`1900-02-29 2023-02-29 2023-04-31 2023-4-01 2023-00-10 2023/01/01`,
  },
  time: {
    valid: words`00:00:00Z 09:15:59.25+05:45 23:59:60z 05:44:60+05:45 18:59:60.5-05:00`,
    invalid: words`09:15:00 09:15Z 09:15:00.Z 24:00:00Z 12:00:60Z 18:59:60+05:00 09:15:00+0545`,
  },
  'date-time': {
    valid: words`2023-05-31T09:15:00Z 2024-02-29t09:15:00.5z 2017-01-01T00:59:60+01:00`,
    invalid: [
      ...words`2023-02-29T09:15:00Z 2023-06-31T09:15:00Z 2023-05-01T09:15:00`,
      '2023-05-01 09:15:00Z',
    ],
  },
  duration: {
    valid: words`P3W P7Y P1M15D P2DT3M PT4M5S P1Y1M1DT1H1M1S p1d`,
    invalid: words`P PT P3DT P1W1D P1Y3D PT1H5S PT1.5S P1H`,
  },
  email: {
    valid: [
      ...words`a@b o'neil+x@a--b.example "a\"@b"@example.com a@[10.0.0.1] a@[ipv6:1::2]`,
      ...words`a@[IPv6:a:b:c::d:e:f] a@[IPv6:a:b::c:d:1.2.3.4] a@[IPv6:a:b:c:d:e:f:1.2.3.4]`,
      `${a(64)}@${a(63)}.example`,
    ],
    invalid: [
      ...words`a a@ a@b@c a.@b a..b@c "a"b"@c a@-b a@b- a@b..c a@b. a@[1::2] a@[IPv6:10.0.0.1] é@b a(b)@c`,
      ...words`a@[IPv6:a:b:c::d:e:f:0] a@[IPv6:a:b::c:d:e:1.2.3.4]`,
      `${a(65)}@b`,
      `a@${a(64)}`,
      `a@${nameOfLength(253)}`,
    ],
  },
  'idn-email': {
    valid: [
      ...words`a@b zoë@münchen.example "é@"@b é@[10.0.0.1]`,
      'a@mu\u0308nchen.example',
      `${'é'.repeat(32)}@b`,
    ],
    invalid: [
      ...words`é é.@b é@ é@☃.example é@é。example "\é"@b`,
      '\ud800@b',
      `${'é'.repeat(33)}@b`,
    ],
  },
  hostname: {
    valid: [
      ...words`localhost 3com.EXAMPLE r3--sn.example XN--MNCHEN-3YA.example`,
      nameOfLength(253),
    ],
    invalid: [
      '',
      ...words`a. a-.b a.-b a_b é xn--a xn--n3h xn--999999999999999999a`,
      `b.${a(64)}`,
      nameOfLength(254),
    ],
  },
  'idn-hostname': {
    valid: [
      ...words`münchen.Example 例え。テスト straße col·legi שלום.example a1.שלום1 ア・イ α͵β`,
      'ب\u064e\u200cا',
      'क्\u200dष',
      `ü${a(55)}`,
    ],
    invalid: [
      ...words`München ☃ -ü ü- üü--ü a·b a・b α͵a 1a.שלום aש ب٠۰ ب1٠ ᄀ aʹ.ש`,
      'u\u0308',
      '\u0301a',
      'ا\u200cب',
      'ب\u200c\u0674',
      'ب\u200dب',
      'क\u093c\u200dष',
      'a\u20d0',
      `ü${a(56)}`,
    ],
  },
  ipv4: {
    valid: words`0.0.0.0 9.99.199.249 255.250.100.10`,
    invalid: words`1.2.3 1.2.3.4.5 1.2.3.256 1.2.3.04 00.1.2.3 1..2.3`,
  },
  ipv6: {
    valid: words`:: 1:2:3:4:5:6:7:: ::2:3:4:5:6:7:8 A:b::1.2.3.4 1:2:3:4:5:6:1.2.3.4`,
    invalid: ['', ...words`: ::: 1::2::3 ::1:: 1:2:3:4::5:6:7:8 1.2.3.4 1.2.3.4:: ::12345 ::1%lo`],
  },
  uri: {
    valid: words`a: https://example.com:8080/a?b=/?#c/? X+y://u:p@[::1]:1/%7e a://[v1.x] file:///a a:b:c`,
    invalid: words`/a a://b:c a://b@c@d a://[1] a://b/[ a://b#c#d a://b/%7 a://b/é a://b/|`,
  },
  'uri-reference': {
    valid: ['', ...words`../a ?a:b #a:b //a:1 a/b:c a@b`],
    invalid: words`:a 1a:b //a:b % é`,
  },
  iri: {
    valid: ['a://é@é/é?é#é', 'a:😀', 'a:?\ue000'],
    invalid: [
      'é',
      'é:a',
      'a://[v1.é]',
      'a:\ue000',
      'a:?#\ue000',
      'a:#?\ue000',
      'a:\ud800',
      'a:\ufffd',
      'a:\u{1fffe}',
      'a:\x85',
    ],
  },
  'iri-reference': { valid: ['', 'é/é:é', '//é'], invalid: ['é:é', 'é é', '%é'] },
  'uri-template': {
    valid: ['', ...words`/é/{a}{/b*,c.d:9999}{?%20_} {=a}`],
    invalid: [...words`{ } {} {+} {a{b}} {a.} {a,.b} {a:1*} {a:0} {é} {a-b} % {%2} <`, '\ud800'],
  },
  uuid: {
    valid: words`0123abcd-ABCD-4567-89ef-0123456789ab`,
    invalid: words`0123abcd-abcd-4567-89ef-0123456789a 0123abcd-abcd-4567-89ef-0123456789ag`,
  },
  'json-pointer': { valid: ['', '/', '/a~0~1/ \n'], invalid: words`a #/a /~ /~2` },
  'relative-json-pointer': {
    valid: words`0 10# 1/a 0-1/a 2+10#`,
    invalid: ['', ...words`# /a 00 0+ 0+01 1#a 1/~`],
  },
  regex: {
    valid: [
      '',
      ...words`^\d{3}\-\d+?$ \p{sc=Greek} (?<é>a)\k<é>\1 [\b-\n😀-😎-] [\0-\cA] (?<!a)b`,
      String.raw`[😀-\ud83d\ude01]`,
    ],
    invalid: [
      ...words`( ) [ ] a** a{2,1} a{ [b-a] [\d-a] \a \2(a) \k<a> (?=a)* \p{Nope} (?<a>)(?<a>) (?i:a)`,
      '\\u{110000}',
      '\\',
    ],
  },
}

describe.each(formatNames)('%s', (format) => {
  const check = checkerOf(format)
  const { valid, invalid } = examples[format]
  it('accepts what its grammar allows', () =>
    expect(valid.filter((text) => !check(text))).toEqual([]))
  it('refuses the rest', () => expect(invalid.filter((text) => check(text))).toEqual([]))
})

describe('formatHelper', () => {
  it.each(['constructor', '__proto__', 'Date', ''])('does not know %j', (name) => {
    expect(formatHelper(name, '7')).toBeUndefined()
  })

  it('knows the formats of later drafts', () => expect(formatHelper('uuid', '4')).toBe('isUuid'))

  it('reads Punycode in host names from draft 7', () => {
    expect(['4', '6', '7'].map((draft) => checkerOf('hostname', draft)('xn--a'))).toEqual([
      true,
      true,
      false,
    ])
  })

  it('allows an index offset in relative pointers from 2020-12', () => {
    expect(
      ['2019-09', '2020-12'].map((draft) => checkerOf('relative-json-pointer', draft)('0+1')),
    ).toEqual([false, true])
  })
})

describe('Punycode', () => {
  it.each([
    ['münchen', 'mnchen-3ya'],
    ['テスト', 'zckzah'],
    ['😀', 'e28h'],
  ])('spells %s as %s', (unicode, ascii) => {
    expect(encodePunycode(unicode)).toBe(ascii)
    expect(decodePunycode(ascii)).toBe(unicode)
  })
})

describe('content', () => {
  it.each(['', 'a', 'ab', 'abc', 'é😀???>>>', '\ufeff{}'])('decodes the base64 of %j', (text) => {
    expect(decodeBase64(Buffer.from(text).toString('base64'))).toBe(text)
  })

  it('takes bytes that are not UTF-8 for base64 all the same', () =>
    expect(decodeBase64('/w==')).toBe('\ufffd'))

  it.each(['YQ', 'YQ=', 'Y===', '====', 'YQ==YQ==', 'YWJ\n', '-_-_'])(
    'does not take %j for base64',
    (text) => {
      expect(decodeBase64(text)).toBeUndefined()
    },
  )

  it('tells JSON from other text', () => {
    expect([' [1] ', 'null', '', '{a:1}'].map(isJsonText)).toEqual([true, true, false, false])
  })
})
