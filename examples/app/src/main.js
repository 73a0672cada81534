import bad from './bad.json' with { type: 'json' }
import good from './good.json' with { type: 'json' }
import { validate } from './order.schema.json'
import render from './receipt.html.inja'

for (const [name, document] of Object.entries({ 'good.json': good, 'bad.json': bad })) {
  const result = validate(document)
  console.log(`${name} is ${result.valid ? 'valid' : 'not valid'}`)
  for (const { instanceLocation, message } of result.errors ?? [])
    console.log(`  ${instanceLocation}: ${message}`)
}

console.log(`\n${render(good)}`)
