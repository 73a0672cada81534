/** Prints by how many bytes the heap grows in as many calls of `work` as the command line says. Needs `--expose-gc`. */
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
