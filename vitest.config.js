import { defineConfig } from 'vitest/config'

export default defineConfig({
  test: {
    include: ['test/**/*.test.js'],
    exclude: ['test/browser/**', '**/node_modules/**'],
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // Tests run the built package, and what it emits, as Node loads them.
    server: { deps: { external: [/\/dist\//, /\/\.tmp\//] } },
  },
})
