import { cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { judgeOf } from './judge.js'

export const REAL_WORLD_SETS = `ansible-meta babelrc clang-format cmake-presets cql2 cypress
  dependabot helm-chart-lock importmap jasmine jsconfig krakend lerna omnisharp pulumi stale ui5
  unreal-engine-uproject`.split(/\s+/)

const INVALID_PER_SET = 200

/** Writes each set's schema, its valid documents, and copies of them that are made invalid. */
export function writeRealWorld(clone, corpus) {
  for (const name of readdirSync(join(clone, 'schemas'))) {
    const read = (file) => readFileSync(join(clone, 'schemas', name, file), 'utf8')
    const write = (file, lines) => writeFileSync(join(corpus, name, file), `${lines.join('\n')}\n`)
    const isValid = judgeOf(JSON.parse(read('schema.json')))
    const valid = read('instances.jsonl')
      .split('\n')
      .filter((line) => line.trim() !== '' && isValid(JSON.parse(line)))
    const invalid = valid
      .slice(0, INVALID_PER_SET)
      .flatMap((line, index) => invalidCopy(JSON.parse(line), index, isValid) ?? [])
    mkdirSync(join(corpus, name))
    cpSync(join(clone, 'schemas', name, 'schema.json'), join(corpus, name, 'schema.json'))
    write('valid.jsonl', valid)
    write('invalid.jsonl', invalid)
  }
}

/** Gives one value another type. The search starts at `seed`, so that the places vary. */
function invalidCopy(document, seed, isValid) {
  const places = [...placesIn(document)]
  for (let i = 0; i < places.length; i++) {
    const [parent, key] = places[(seed + i) % places.length]
    const original = parent[key]
    parent[key] = typeof original === 'number' ? 'text' : 0.5
    if (!isValid(document)) return JSON.stringify(document)
    parent[key] = original
  }
  return undefined
}

function* placesIn(value) {
  if (typeof value !== 'object' || value === null) return
  for (const key of Object.keys(value)) {
    yield [value, key]
    yield* placesIn(value[key])
  }
}
