import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import { judgeOf } from './judge.js'

const jsonFilesIn = (folder) =>
  existsSync(folder)
    ? readdirSync(folder)
        .filter((name) => name.endsWith('.json'))
        .sort()
    : []

/**
 * Writes the schemas that Ajv compiles with no other file, and their JSON documents with the
 * verdicts of SchemaStore's contributors. A document is left out if Ajv disagrees, as it does where
 * the verdict rests on a format.
 */
export function writeSchemaStore(clone, corpus) {
  for (const folder of ['schemas', 'documents']) mkdirSync(join(corpus, folder))
  for (const file of jsonFilesIn(join(clone, 'src/schemas/json'))) {
    const text = readFileSync(join(clone, 'src/schemas/json', file), 'utf8')
    const isValid = unlessRefused(() => judgeOf(JSON.parse(text)))
    if (!isValid) continue
    const documents = [
      ...documentsIn(join(clone, 'src/test', basename(file, '.json')), true),
      ...documentsIn(join(clone, 'src/negative_test', basename(file, '.json')), false),
    ].filter(({ data, valid }) => data !== undefined && isValid(data) === valid)
    writeFileSync(join(corpus, 'schemas', file), text)
    if (documents.length > 0)
      writeFileSync(join(corpus, 'documents', file), JSON.stringify(documents))
  }
}

const documentsIn = (folder, valid) =>
  jsonFilesIn(folder).map((name) => {
    const text = readFileSync(join(folder, name), 'utf8')
    return { name, valid, data: unlessRefused(() => JSON.parse(text)) }
  })

function unlessRefused(read) {
  try {
    return read()
  } catch {
    return undefined
  }
}
