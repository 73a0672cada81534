// node --expose-gc run-compilations.js COUNT prints by how many bytes that many different templates grow the heap.
import { compileTemplate, Environment } from 'precast'
import { templateToModule } from 'precast/compiler'

const env = new Environment()
const ways = [(source) => compileTemplate(source)({}), (source) => env.render(source, {}), templateToModule]

function heapAfter(from, to) {
  for (let i = from; i < to; i++) ways[i % 3](`{% for a${i} in [${i}] %}{{ a${i} }}{% endfor %}`)
  // V8 keeps what `new Function` compiled until it has aged through several collections.
  for (let i = 0; i < 12; i++) globalThis.gc()
  return process.memoryUsage().heapUsed
}

const before = heapAfter(0, 1500)
console.log(heapAfter(1500, 1500 + Number(process.argv[2])) - before)
