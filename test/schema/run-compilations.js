// node --expose-gc run-compilations.js COUNT prints by how many bytes that many different schemas grow the heap.
import { compileSchema } from 'precast'
import { schemaToModule } from 'precast/compiler'
import { printHeapGrowth } from '../support/heap.js'

const ways = [
  (schema) => compileSchema(schema).validate({}),
  (schema) => compileSchema(schema).output({}),
  schemaToModule,
]

printHeapGrowth((i) => ways[i % 3]({ $id: `urn:a${i}`, required: [`a${i}`] }))
