import { expect, it } from 'vitest'
import { decodeText, readText } from '../../dist/src/io/text.js'
import { project, SAVED_AS, thrownBy } from './support.js'

const TEXT = '{ "name": "Zoë 日本 😀" }\r\n'
const latin1 = (text) => Buffer.from(text, 'latin1')

it.each(Object.entries(SAVED_AS))('reads %s', (_, save) => {
  expect(decodeText(save(TEXT), 'a')).toBe(TEXT)
})

it('does not take a stray zero for UTF-16', () => {
  expect(decodeText(Buffer.from('{{ a }}\0'), 'a')).toBe('{{ a }}\0')
})

it.each([
  'Καλημέρακόσμε',
  'مرحبا بكم في الموقع',
  'สวัสดีครับทุกคน',
  'नमस्ते दुनिया',
  'あいしています\n',
  'ご登録ありがとうございます。確認のメールを送信しました。\n',
  '一般用户请先阅读使用说明，然后再提交您的申请表格。{{a}}',
  '가입해주셔서 감사합니다',
])('reads UTF-16 with no mark and little ASCII: %s', (text) => {
  for (const name of ['UTF-16LE', 'UTF-16BE'])
    expect(decodeText(SAVED_AS[name](text), 'a')).toBe(text)
})

it.each(['\x02{{ a }}\x03\x01', '\x1b[1mПривет\x1b[0m', 'a\tb\tc\td\n', 'Привет, мир!\0'])(
  'does not take %j for UTF-16',
  (text) => {
    expect(decodeText(Buffer.from(text), 'a')).toBe(text)
  },
)

it('does not take a legacy encoding for UTF-16', () => {
  for (const text of ['caf\xe9 au lait.!\0', '\xcf\xf0\xe8\xe2\xe5\xf2\r\n'])
    expect(thrownBy(() => decodeText(latin1(text), 'a')).code).toBe('invalid-encoding')
})

it('reads a named encoding, unless a mark says otherwise', () => {
  expect(decodeText(latin1('caf\xe9 \x80'), 'a', 'windows-1252')).toBe('café €')
  expect(decodeText(latin1('\x93\xfa'), 'a', 'shift_jis')).toBe('日')
  expect(decodeText(Buffer.from('\ufeffé'), 'a', 'windows-1252')).toBe('é')
})

it.each([
  ['a Latin-1 letter', latin1('one\r\ncaf\xe9 x'), 2, 4],
  ['a character cut short', Buffer.from('ab日').subarray(0, 4), 1, 3],
  [
    'a fault after a real U+FFFD',
    Buffer.concat([Buffer.from('\ufeff\ufffdé'), latin1('\xff')]),
    1,
    3,
  ],
  [
    'a fault far into the file',
    Buffer.concat([Buffer.from('é\n'.repeat(50_000)), latin1('x\xc0\x80')]),
    50_001,
    2,
  ],
  ['half a surrogate pair', Buffer.from('\ufeffa\n\ud800b', 'utf16le'), 2, 1],
])('names the place of %s', (_, bytes, line, column) => {
  const error = thrownBy(() => decodeText(bytes, 'a.txt'))
  expect(error).toMatchObject({ code: 'invalid-encoding', file: 'a.txt', line, column })
  expect(error.message).toContain('--encoding')
})

it('refuses UTF-32 and unknown encodings by name', () => {
  expect(() => decodeText(Buffer.from([0xff, 0xfe, 0, 0, 49, 0, 0, 0]), 'a')).toThrow('UTF-32')
  expect(() => decodeText(latin1('[\0\0\0]\0\0\0'), 'a')).toThrow('UTF-32')
  expect(() => decodeText(Buffer.from('a'), 'a', 'klingon')).toThrow(
    "'klingon' is not a known encoding",
  )
})

it('words the errors of the system', () => {
  const { path, root } = project()
  expect(() => readText(path('a'))).toThrow(`cannot read '${path('a')}': no such file or directory`)
  expect(() => readText(root)).toThrow('it is a folder')
})
