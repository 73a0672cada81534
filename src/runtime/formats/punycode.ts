// Implements Punycode (RFC 3492) for single labels. Callers limit the length, so there are no
// checks for overflow.

const punycodeDigits = 'abcdefghijklmnopqrstuvwxyz0123456789'

function adaptPunycodeBias(delta: number, length: number, first: boolean): number {
  let scaled = Math.floor(delta / (first ? 700 : 2))
  scaled += Math.floor(scaled / length)
  let bias = 0
  for (; scaled > 455; bias += 36) scaled = Math.floor(scaled / 35)
  return bias + Math.floor((36 * scaled) / (scaled + 38))
}

/** A digit below this threshold is the last of its number. `position` counts digits from 1. */
function punycodeThreshold(position: number, bias: number): number {
  return Math.min(Math.max(position * 36 - bias, 1), 26)
}

/** Decodes lower-case Punycode without its `xn--` prefix. Returns `undefined` if it is invalid. */
export function decodePunycode(text: string): string | undefined {
  const delimiter = text.lastIndexOf('-')
  const characters = delimiter > 0 ? [...text.slice(0, delimiter)] : []
  let codePoint = 128
  let bias = 72
  let place = 0
  for (let index = delimiter > 0 ? delimiter + 1 : 0; index < text.length; ) {
    let delta = 0
    for (let position = 1, weight = 1; ; position++) {
      const digit = punycodeDigits.indexOf(text[index++] ?? '-')
      if (digit < 0) return undefined
      delta += digit * weight
      const threshold = punycodeThreshold(position, bias)
      if (digit < threshold) break
      weight *= 36 - threshold
    }
    const length = characters.length + 1
    bias = adaptPunycodeBias(delta, length, place === 0)
    codePoint += Math.floor((place + delta) / length)
    if (codePoint > 0x10ffff) return undefined
    place = (place + delta) % length
    characters.splice(place++, 0, String.fromCodePoint(codePoint))
  }
  return characters.join('')
}

function encodePunycodeNumber(number: number, bias: number): string {
  let digits = ''
  for (let rest = number, position = 1; ; position++) {
    const threshold = punycodeThreshold(position, bias)
    if (rest < threshold) return digits + punycodeDigits[rest]
    digits += punycodeDigits[threshold + ((rest - threshold) % (36 - threshold))]
    rest = Math.floor((rest - threshold) / (36 - threshold))
  }
}

export function encodePunycode(text: string): string {
  const codePoints = Array.from(text, (character) => character.codePointAt(0) as number)
  const ascii = text.replace(/\P{ASCII}/gu, '')
  let encoded = ascii && `${ascii}-`
  let done = ascii.length
  let bias = 72
  for (let floor = 128, delta = 0; done < codePoints.length; delta++) {
    const next = Math.min(...codePoints.filter((codePoint) => codePoint >= floor))
    delta += (next - floor) * (done + 1)
    for (const codePoint of codePoints) {
      if (codePoint < next) delta++
      if (codePoint !== next) continue
      encoded += encodePunycodeNumber(delta, bias)
      bias = adaptPunycodeBias(delta, done + 1, done === ascii.length)
      delta = 0
      done++
    }
    floor = next + 1
  }
  return encoded
}
