/** Seeded choices, so that every process makes the same documents. */
export function createRandom(seed) {
  let state = seed
  const fraction = () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0
    return state / 2 ** 32
  }
  const integer = (least, most) => least + Math.floor(fraction() * (most - least + 1))
  const pick = (choices) => choices[integer(0, choices.length - 1)]
  const list = (least, most, make) => times(integer(least, most), make)
  const shuffle = (items) =>
    items
      .map((item) => ({ item, rank: fraction() }))
      .sort((a, b) => a.rank - b.rank)
      .map(({ item }) => item)
  const characters = (alphabet, least, most = least) =>
    list(least, most, () => pick(alphabet)).join('')
  const word = () => characters('abcdefghijklmnopqrstuvwxyz', 3, 9)
  const words = (least, most) => list(least, most, word).join(' ')
  return {
    fraction,
    integer,
    shuffle,
    pick,
    list,
    characters,
    word,
    words,
    chance: (probability) => fraction() < probability,
  }
}

export const times = (count, make) => Array.from({ length: count }, (_, index) => make(index))

/** Gives a value the shapes and the flat strings that it would have on arriving as JSON. */
export const throughJson = (value) => JSON.parse(JSON.stringify(value))
