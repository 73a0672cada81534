// Prepares the public corpora that some tests and benchmarks read: npm run corpora [-- NAME...]
import { corpusPath, hasCorpus } from '../bench/support/corpora.js'
import { prepareCorpus } from './corpora/prepare.js'
import { RECIPES } from './corpora/recipes.js'

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(RECIPES)
const unknown = names.find((name) => !Object.hasOwn(RECIPES, name))
if (unknown) {
  console.error(`'${unknown}' cannot be prepared. These can: ${Object.keys(RECIPES).join(', ')}`)
  process.exit(2)
}

for (const name of names) {
  if (hasCorpus(name)) {
    console.log(`${name}: already in ${corpusPath(name)}`)
    continue
  }
  try {
    prepareCorpus(RECIPES[name], corpusPath(name))
    console.log(`${name}: prepared in ${corpusPath(name)}`)
  } catch (error) {
    console.error(`${name}: ${error.message.trim()}`)
    process.exitCode = 1
  }
}
