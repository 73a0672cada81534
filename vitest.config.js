import { defineConfig } from 'vitest/config'
import { BaseSequencer } from 'vitest/node'

/** Starts the slowest files first, so that no core is left to finish one alone. */
class SlowestFirst extends BaseSequencer {
  async sort(files) {
    const isSlow = ({ moduleId }) => /(?:limits|typescript|real-world|corpora)\.test/.test(moduleId)
    return (await super.sort(files)).sort((a, b) => isSlow(b) - isSlow(a))
  }
}

export default defineConfig({
  // Tests run the built package, and what it emits, as Node resolves and loads them.
  ssr: { resolve: { conditions: ['node', 'module-sync'] } },
  test: {
    include: ['test/**/*.test.js'],
    exclude: ['test/browser/**', 'test/toolchains/**', '**/node_modules/**'],
    maxWorkers: '100%',
    sequence: { sequencer: SlowestFirst },
    testTimeout: 120_000,
    hookTimeout: 120_000,
    server: { deps: { external: [/\/dist\//, /\/\.tmp\//] } },
  },
})
