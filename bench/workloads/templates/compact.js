/**
 * A template tag that drops line breaks and indentation, because Pug writes none between elements.
 * Write `\n` for a line break that should stay.
 */
export const compact = (strings, ...values) =>
  String.raw(
    { raw: strings.raw.map((text) => text.replace(/\n */g, '').replaceAll('\\n', '\n')) },
    ...values,
  )
