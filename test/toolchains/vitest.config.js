import { join } from 'node:path'
import { defineConfig } from 'vitest/config'
import { entries, wrapperOf } from '../../scripts/entries.js'

// This folder is a package of its own, so Node would not find precast by its name.
const alias = entries
  .filter(({ isLibrary }) => isLibrary)
  .map((entry) => ({
    find: new RegExp(`^precast${entry.subpath.slice(1)}$`),
    replacement: join(import.meta.dirname, '../..', wrapperOf(entry)),
  }))

export default defineConfig({
  resolve: { alias },
  test: {
    root: import.meta.dirname,
    globalSetup: 'install-tarball.js',
    maxWorkers: '100%',
    testTimeout: 240_000,
    hookTimeout: 240_000,
    server: { deps: { external: [/\/dist\//, /\/\.tmp\//] } },
  },
})
