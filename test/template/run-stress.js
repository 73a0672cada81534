// node --max-old-space-size=512 run-stress.js ENGINE GROUP [NAME] prints a line of JSON for each case.
import { engines } from './engines.js'
import { accepted, refused } from './stress.js'

const [engine, group, only] = process.argv.slice(2)

// The call stack may end before `limits.depth` does.
const limitOf = ({ reason }) =>
  reason.endsWith('for the stack') ? 'depth' : /limits\.(\w+)/.exec(reason)?.[1]

function outcomeOf(source, data, options, length) {
  try {
    const found = engines[engine](source, options)(data).length
    return found === length ? 'accepted' : `an output of length ${found}`
  } catch (error) {
    const isPlaced = error.code === 'limit-exceeded' && error.line > 0
    return (isPlaced && limitOf(error)) || String(error).slice(0, 200)
  }
}

for (const [name, build] of Object.entries(refused[group] ?? accepted)) {
  if (only && name !== only) continue
  const parts = build()
  const before = performance.now()
  const outcome = outcomeOf(...parts)
  console.log(JSON.stringify({ name, outcome, ms: Math.round(performance.now() - before) }))
}
