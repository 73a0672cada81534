import json from '@rollup/plugin-json'
import precast from 'precast/rollup'

export default {
  input: `${import.meta.dirname}/src/main.js`,
  output: { dir: `${import.meta.dirname}/dist`, sourcemap: true },
  plugins: [precast(), json()],
}
