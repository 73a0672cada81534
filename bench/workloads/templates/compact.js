/** A tag that drops line breaks and indentation, since Pug writes none between tags. `\n` writes a line break. */
export const compact = (strings, ...values) =>
  String.raw(
    { raw: strings.raw.map((text) => text.replace(/\n */g, '').replaceAll('\\n', '\n')) },
    ...values,
  )
