import { defineConfig } from 'vitest/config'

export default defineConfig({
  test: {
    root: import.meta.dirname,
    globalSetup: 'install-tarball.js',
    testTimeout: 240_000,
  },
})
