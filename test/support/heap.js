/** V8's cache of what `new Function` compiled is emptied by age, and is no leak of ours. */
export const HEAP_FLAGS = ['--expose-gc', '--no-compilation-cache']

/**
 * Prints how many bytes the heap grows by while `work` is called repeatedly. The number of calls
 * comes from the command line. Node must be run with `HEAP_FLAGS`.
 */
export function printHeapGrowth(work) {
  function heapAfter(from, to) {
    for (let i = from; i < to; i++) work(i)
    // V8 keeps what `new Function` compiled until it has aged through several collections.
    for (let i = 0; i < 12; i++) globalThis.gc()
    return process.memoryUsage().heapUsed
  }
  const before = heapAfter(0, 1500)
  console.log(heapAfter(1500, 1500 + Number(process.argv[2])) - before)
}
