import { GCProfiler, getHeapStatistics } from 'node:v8'

/** The most memory that this process has held, in bytes. */
export const peakMemory = () => process.resourceUsage().maxRSS * 1024

/**
 * Returns the heap bytes that `action` allocates. Unlike its peak memory, which they bound, they do
 * not depend on when the collector runs.
 */
export function allocatedBy(action) {
  const profiler = new GCProfiler()
  profiler.start()
  const before = getHeapStatistics().used_heap_size
  action()
  const after = getHeapStatistics().used_heap_size
  let freed = 0
  for (const { beforeGC, afterGC } of profiler.stop().statistics) {
    freed += beforeGC.heapStatistics.usedHeapSize - afterGC.heapStatistics.usedHeapSize
  }
  return after - before + freed
}
