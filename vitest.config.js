import { defineConfig } from 'vitest/config'

export default defineConfig({
  // Tests run the built package, and what it emits, as Node resolves and loads them.
  ssr: { resolve: { conditions: ['node', 'module-sync'] } },
  test: {
    include: ['test/**/*.test.js'],
    exclude: ['test/browser/**', 'test/toolchains/**', '**/node_modules/**'],
    testTimeout: 120_000,
    hookTimeout: 120_000,
    server: { deps: { external: [/\/dist\//, /\/\.tmp\//] } },
  },
})
