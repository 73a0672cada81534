// node --expose-gc run-compilations.js COUNT prints by how many bytes that many different templates grow the heap.
import { compileTemplate, Environment } from 'precast'
import { templateToModule } from 'precast/compiler'
import { printHeapGrowth } from '../support/heap.js'

const env = new Environment()
const ways = [
  (source) => compileTemplate(source)({}),
  (source) => env.render(source, {}),
  templateToModule,
]

printHeapGrowth((i) => ways[i % 3](`{% for a${i} in [${i}] %}{{ a${i} }}{% endfor %}`))
