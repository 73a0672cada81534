import { readFileSync } from 'node:fs'
import { shownPath } from '../../io/describe.js'
import { onFile } from '../../io/file-error.js'
import type { Reader } from '../reader.js'
import { InvalidSpirvError, SpirvModule } from './module.js'
import { reflect } from './reflect.js'

/** The parser `spirv`. */
export const spirvReader = (): Reader => ({
  fingerprint: () => 'spirv',
  async read({ path, name }) {
    const bytes = onFile('read', path, () => readFileSync(path))
    try {
      const code = { byte_code: bytes.toString('base64'), byte_code_size: bytes.length }
      return { value: { path: name, ...reflect(new SpirvModule(bytes)), ...code } }
    } catch (error) {
      if (!(error instanceof InvalidSpirvError)) throw error
      const reason = `'${shownPath(path)}' is not a valid SPIR-V module: ${error.message}`
      throw Object.assign(new Error(reason), { code: 'invalid-spirv', reason, file: path })
    }
  },
})
