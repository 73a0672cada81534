import { cpSync, readdirSync } from 'node:fs'
import { join } from 'node:path'
import { REAL_WORLD_SETS, writeRealWorld } from './real-world.js'
import { writeSchemaStore } from './schemastore.js'

/** A recipe that takes `names` as they are, from the repository's folder `base`. */
const copying = (names, base = '') => ({
  paths: names.map((name) => base + name),
  write(clone, corpus) {
    for (const name of readdirSync(join(clone, base)).filter((each) => each !== '.git'))
      cpSync(join(clone, base, name), join(corpus, name), { recursive: true })
  },
})

const DRAFTS = ['draft4', 'draft6', 'draft7', 'draft2019-09', 'draft2020-12']
const MISSIONS = ['base', 'lro', 'mess', 'mro', 'newhorizons', 'voyager1']

/** How each public corpus is made, by the name of its folder. */
export const RECIPES = {
  'json-patch-tests': {
    repository: 'https://github.com/json-patch/json-patch-tests',
    commit: '2a928f9',
    ...copying(['spec_tests.json', 'tests.json']),
  },
  'json-schema-test-suite': {
    repository: 'https://github.com/json-schema-org/JSON-Schema-Test-Suite',
    commit: '44401e0c',
    ...copying([
      'LICENSE',
      'annotations',
      'output-tests/draft2019-09',
      'output-tests/draft2020-12',
      'remotes',
      ...DRAFTS.map((draft) => `tests/${draft}`),
    ]),
  },
  'real-world': {
    repository: 'https://github.com/sourcemeta-research/jsonschema-benchmark',
    commit: '862e479',
    paths: REAL_WORLD_SETS.map((name) => `schemas/${name}`),
    write: writeRealWorld,
  },
  schemastore: {
    repository: 'https://github.com/SchemaStore/schemastore',
    commit: '3b6446ad8',
    paths: ['src/schemas/json', 'src/test', 'src/negative_test'],
    write: writeSchemaStore,
  },
  spiceql: {
    repository: 'https://github.com/DOI-USGS/SpiceQL',
    commit: '650e870341a901e6487e9d1f910713adf4cfca2e',
    ...copying(['schema', ...MISSIONS.map((name) => `${name}.json`)], 'SpiceQL/db/'),
  },
}
