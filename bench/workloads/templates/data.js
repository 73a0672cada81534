import { createRandom, throughJson, times } from '../../support/random.js'

/** One text in ten has something to escape. */
const prose = (random, least, most) =>
  random.words(least, most) +
  (random.chance(0.1) ? random.pick([' & co', ' <new>', ' "quoted"', " o'clock"]) : '')

const page = (random) => ({
  title: prose(random, 2, 4),
  rows: times(100, () => ({
    id: random.integer(1, 99999),
    name: prose(random, 2, 3),
    email: `${random.word()}@example.com`,
    score: random.integer(0, 1000),
    active: random.chance(0.7),
  })),
})

const layout = (random) => ({
  title: prose(random, 2, 4),
  site: { name: prose(random, 1, 2), year: random.integer(2000, 2030) },
  links: times(6, () => ({ slug: random.word(), label: prose(random, 1, 2) })),
  posts: times(12, () => ({
    title: prose(random, 3, 6),
    summary: prose(random, 10, 25),
    author: { name: prose(random, 2, 2) },
    tags: random.list(1, 4, random.word),
  })),
})

const codegen = (random) => ({
  namespace: random.word(),
  structs: times(12, () => ({
    name: random.word(),
    fields: random.list(3, 9, () => ({
      name: random.word(),
      type: random.pick([
        'int',
        'bool',
        'double',
        'float',
        'char',
        'std::string',
        'std::vector<int>',
      ]),
      constant: random.chance(0.2),
    })),
  })),
})

const message = (random) => ({
  user: { name: prose(random, 2, 2) },
  count: random.integer(2, 500),
  folder: prose(random, 1, 2),
})

const makers = {
  page: [page, 8],
  layout: [layout, 8],
  codegen: [codegen, 8],
  message: [message, 200],
}

export const renderWorkloads = Object.keys(makers)

/** Several different inputs, which a pass renders in turn. */
export function dataFor(workload) {
  const [make, count] = makers[workload]
  const random = createRandom(1)
  return times(count, () => throughJson(make(random)))
}
