import { withoutBom } from '../../compiler/diagnostics/source.js'
import { Excerpt } from '../excerpt.js'
import { decodeStrictly, detectEncoding } from '../text.js'

const LF = 0x0a
const CR = 0x0d

/** Yields the lines that are not blank, in batches, as the bytes arrive. One batch is held. */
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
    const text = withoutBom(decodeStrictly(bytes, name, encoding, count))
    const { lines, lineEnds } = splitLines(name, text, count)
    count += lineEnds
    return lines
  }

  for await (const chunk of chunks) {
    pending.push(chunk)
    if (!chunk.includes(LF) && !chunk.includes(CR)) continue
    const bytes = Buffer.concat(pending)
    encoding ??= detectEncoding(bytes.subarray(0, bytes.length - (bytes.length % 2)), name, given)
    const end = endOfLastLine(bytes, encoding)
    pending = [bytes.subarray(end)]
    yield linesOf(bytes.subarray(0, end))
  }
  yield linesOf(Buffer.concat(pending))
}

/** Returns the lines of `text` that are not blank, and how many line ends it has. */
export function splitLines(
  name: string,
  text: string,
  linesBefore: number,
): { lines: Excerpt[]; lineEnds: number } {
  const texts = text.split(/\r\n?|\n/)
  const lines = texts.flatMap((line, index) =>
    /\S/.test(line) ? [new Excerpt(name, line, linesBefore + index)] : [],
  )
  return { lines, lineEnds: texts.length - 1 }
}

function endOfLastLine(bytes: Buffer, encoding: string): number {
  const width = encoding.startsWith('utf-16') ? 2 : 1
  const unitAt = (at: number) =>
    encoding === 'utf-16be' ? bytes.readUInt16BE(at) : bytes.readUIntLE(at, width)
  const last = bytes.length - (bytes.length % width)
  for (let end = last; end > 0; end -= width) {
    const unit = unitAt(end - width)
    // A CR at the very end may be the first half of a CRLF.
    if (unit === LF || (unit === CR && end < last)) return end
  }
  return 0
}
