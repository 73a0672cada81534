import { withoutBom } from '../../compiler/diagnostics/source.js'
import { Excerpt } from '../excerpt.js'
import { decodeStrictly, detectEncoding } from '../text.js'

/** The lines that are not blank, in batches, as the bytes arrive. Only one batch is held at a time. */
export async function* readLines(
  chunks: AsyncIterable<Buffer>,
  name: string,
  given?: string,
): AsyncGenerator<Excerpt[]> {
  let encoding: string | undefined
  let pending: Buffer[] = []
  let count = 0

  function linesOf(bytes: Buffer): Excerpt[] {
    encoding ??= detectEncoding(bytes, name, given)
    const texts = withoutBom(decodeStrictly(bytes, name, encoding, count)).split(/\r\n?|\n/)
    const lines = texts.flatMap((text, index) =>
      /\S/.test(text) ? [new Excerpt(name, text, count + index)] : [],
    )
    count += texts.length - 1
    return lines
  }

  for await (const chunk of chunks) {
    pending.push(chunk)
    if (!chunk.includes(0x0a)) continue
    const bytes = Buffer.concat(pending)
    encoding ??= detectEncoding(bytes.subarray(0, bytes.length - (bytes.length % 2)), name, given)
    const end = endOfLastLine(bytes, encoding)
    pending = [bytes.subarray(end)]
    yield linesOf(bytes.subarray(0, end))
  }
  yield linesOf(Buffer.concat(pending))
}

function endOfLastLine(bytes: Buffer, encoding: string): number {
  if (!encoding.startsWith('utf-16')) return bytes.lastIndexOf(0x0a) + 1
  const unitAt = (at: number) =>
    encoding === 'utf-16le' ? bytes.readUInt16LE(at) : bytes.readUInt16BE(at)
  let end = bytes.length - (bytes.length % 2)
  while (end > 0 && unitAt(end - 2) !== 0x0a) end -= 2
  return end
}
