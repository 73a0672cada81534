import precast from 'precast/vite'
import { defineConfig } from 'vite'

export default defineConfig({
  base: './',
  plugins: [precast()],
  // The page holds the whole compiler, on purpose.
  build: { chunkSizeWarningLimit: 1000 },
})
