// Measures one engine on one workload, and prints the result as JSON. Run it directly to profile:
//   node --cpu-prof --no-concurrent-recompilation bench/worker.js is precast babelrc
const [task, engine, set, mode = 'standard'] = process.argv.slice(2)

try {
  const { measure } = await import(`./tasks/${task}.js`)
  console.log(JSON.stringify(await measure({ engine, set, mode })))
} catch (error) {
  console.error(error)
  console.log(JSON.stringify({ failure: String(error?.message ?? error).split('\n')[0] }))
  process.exitCode = 1
}
